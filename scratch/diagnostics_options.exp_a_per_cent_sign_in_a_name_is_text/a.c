static const int table[2] = {1, 0};
static int ratio(int n, int s) { return 1 / table[n %s]; }
int f(void) { return ratio(3, 2); }
