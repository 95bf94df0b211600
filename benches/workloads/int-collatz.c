#include <stdio.h>

int main(void) {
    long long steps = 0;
    for (long long start = 1; start <= 200000; start++)
        for (long long n = start; n > 1; steps++) n = n % 2 == 0 ? n / 2 : 3 * n + 1;
    printf("%lld\n", steps);
}
