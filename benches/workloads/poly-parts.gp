p=1+O(x^8001);for(k=1,8000,p+=p*x^k);print(polcoef(p,8000))
