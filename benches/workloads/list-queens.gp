n=12;column=vector(n);rising=vector(2*n);falling=vector(2*n);
{ways(row)=if(row>n,return(1));my(count=0);
for(c=1,n,if(!column[c]&&!rising[row+c]&&!falling[row-c+n],
column[c]=1;rising[row+c]=1;falling[row-c+n]=1;count+=ways(row+1);column[c]=0;rising[row+c]=0;falling[row-c+n]=0));count;}
print(ways(1))
