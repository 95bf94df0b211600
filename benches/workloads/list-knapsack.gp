room=100000;best=vector(room+1);
{for(item=1,300,my(weight=item*7919%1000+1,worth=item*104729%997);
forstep(w=room+1,weight+1,-1,my(with=best[w-weight]+worth);if(with>best[w],best[w]=with)));}
print(best[room+1])
