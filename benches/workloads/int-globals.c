#include <stdio.h>

static long long state = 1, heads;

static void toss(void) {
    state = state * 16807 % 2147483647;
    if (state > 1073741823) heads++;
}

int main(void) {
    for (long long i = 1; i <= 10000000; i++) toss();
    printf("%lld\n", heads);
}
