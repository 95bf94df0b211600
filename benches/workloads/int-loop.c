#include <stdio.h>

int main(void) {
    long long i = 0;
    for (long long k = 1; k <= 30000000; k++) i += k % 10;
    printf("%lld\n", i);
}
