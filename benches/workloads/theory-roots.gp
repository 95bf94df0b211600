default(realprecision, 230);
print(vecsum([floor(r*10^200) | r <- polrootsreal(pollaguerre(200))~]) % 10^9)
