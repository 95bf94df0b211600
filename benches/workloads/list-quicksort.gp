n=2000000;seed=1;v=vector(n,i,seed=seed*16807%2147483647);
{quick(low,high)=if(low>=high,return);my(pivot=v[(low+high)\2],i=low,j=high);
while(i<=j,while(v[i]<pivot,i++);while(v[j]>pivot,j--);if(i<=j,my(t=v[i]);v[i]=v[j];v[j]=t;i++;j--));
quick(low,j);quick(i,high);}
quick(1,n);print(v[n/2])
