main()=my(m=2^127-1,a=3^75,s=1);for(i=1,3000000,s=(s*a+i)%m);print(s);
main()
