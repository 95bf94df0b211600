local count = 0
for a = 1, 800 do for b = a, 800 do for c = b, 800 do
  if a*a + b*b == c*c then count = count + 1 end
end end end
print(count)
