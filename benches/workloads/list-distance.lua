local n, a, b, d, min = 3000, {}, {}, {}, math.min
for i = 1, n do a[i], b[i] = i*i % 7, i*i*i % 5 end
for i = 1, n + 1 do
  local row = {}
  for j = 1, n + 1 do row[j] = i + j - 2 end
  d[i] = row
end
for i = 1, n do
  for j = 1, n do
    if a[i] == b[j] then d[i + 1][j + 1] = d[i][j]
    else d[i + 1][j + 1] = 1 + min(d[i][j], d[i][j + 1], d[i + 1][j]) end
  end
end
print(d[n + 1][n + 1])
