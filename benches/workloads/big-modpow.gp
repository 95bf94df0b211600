main()=my(m=3^1292+2,s=0,p,q,e);for(b=2,101,p=1;q=b;e=m-1;while(e>0,if(e%2==1,p=p*q%m);q=q*q%m;e=e\2);s+=p);print(s);
main()
