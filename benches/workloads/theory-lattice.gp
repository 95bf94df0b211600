print(#factor((x + 1)^630 - 1)~)
