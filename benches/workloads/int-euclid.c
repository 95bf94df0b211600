#include <stdio.h>

int main(void) {
    long long coprime = 0;
    for (long long i = 1; i <= 1500; i++)
        for (long long j = 1; j <= 1500; j++) {
            long long a = i, b = j;
            while (b != 0) {
                long long r = a % b;
                a = b;
                b = r;
            }
            if (a == 1) coprime++;
        }
    printf("%lld\n", coprime);
}
