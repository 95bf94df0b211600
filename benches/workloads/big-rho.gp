main()=my(n=2^128+1,a=2);for(i=1,3000000,a=(a*a+1)%n);print(a);
main()
