#define APART __attribute__((noinline))
void impossible_result(void), impossible_parameter(void), impossible_load(void);
void impossible_bits(void), impossible_null(void), possible(void);
static int mode = 1, cell;

APART static int digit(unsigned n) { return n % 10; }
APART static unsigned aligned(unsigned n) { return n * 8; }
APART static int *somewhere(int n) { return n ? &cell : &mode; }
APART static void take(int n) { if (n > 9) impossible_parameter(); }

void result(unsigned n) {
  int d = digit(n);
  if (d > 9) impossible_result();
  if (d > 8) possible();
}
void parameter(unsigned n) { take(digit(n)); }
void bits(unsigned n) { if (aligned(n) % 4 != 0) impossible_bits(); }
void null(int n) { if (!somewhere(n)) impossible_null(); }
void set_mode(int fast) { mode = fast ? 2 : 3; }
void load(void) { if (mode > 3) impossible_load(); }
