n=20000000;count=0;crossed=vector(n);
for(p=2,n,if(!crossed[p],count++;forstep(m=p*p,n,p,crossed[m]=1)));print(count)
