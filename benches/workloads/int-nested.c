#include <stdio.h>

int main(void) {
    long long sum = 0;
    for (long long i = 1; i <= 300; i++)
        for (long long j = 1; j <= 300; j++)
            for (long long k = 1; k <= 400; k++) sum = sum + i * j - k;
    printf("%lld\n", sum);
}
