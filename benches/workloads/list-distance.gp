n=3000;a=vector(n,i,i*i%7);b=vector(n,i,i*i*i%5);d=vector(n+1,i,vector(n+1,j,i+j-2));
for(i=1,n,for(j=1,n,if(a[i]==b[j],d[i+1][j+1]=d[i][j],d[i+1][j+1]=1+min(d[i][j],min(d[i][j+1],d[i+1][j])))));
print(d[n+1][n+1])
