local n, d, total = 400, {}, 0
for i = 1, n do
  d[i] = {}
  for j = 1, n do d[i][j] = (i*j*7 + i) % 97 + 1 end
end
for k = 1, n do
  for i = 1, n do
    for j = 1, n do
      if d[i][k] + d[k][j] < d[i][j] then d[i][j] = d[i][k] + d[k][j] end
    end
  end
end
for i = 1, n do for j = 1, n do total = total + d[i][j] end end
print(total)
