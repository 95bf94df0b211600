main()=my(n=60000,c=1,s=0);for(k=1,n,c=c*(n-k+1)\k;s+=c);print(s%1000000007);
main()
