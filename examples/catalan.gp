\\ The Catalan numbers, as the coefficients of a power series.
\\     hlc run catalan.gp

c = serreverse(x - x^2 + O(x^11));
print(Vec(c))
