n=400;a=vector(n,i,vector(n,j,(i*j+7)%100));c=vector(n,i,vector(n));
for(i=1,n,for(j=1,n,my(s=0);for(k=1,n,s+=a[i][k]*a[k][j]);c[i][j]=s%1009));
print(sum(i=1,n,sum(j=1,n,c[i][j])))
