noise(s)=sum(i=0,299,((i+s)^23%(2^130-5)-2^129)*x^i);
p=noise(100);q=noise(900);s=0;for(i=1,2500,s+=p*(q+i));print(subst(s,x,2)%1000000007)
