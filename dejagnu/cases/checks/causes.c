/* SPDX-License-Identifier: GPL-3.0-or-later */
/* One warning for each cause, however many paths carry it. */
static int share(int total, int parts) {
  return total / parts; /* { dg-warning "CWE-369" "first cause" } */
  /* { dg-warning "CWE-369" "second cause" { target *-*-* } .-1 } */
}
static int among_nobody(int total) { return share(total, 0); }
int first_path(int n) { return among_nobody(n); }
int second_path(int n) { return among_nobody(n + 1); }
int second_cause(int n) { return share(n, 0); }

struct line { int width; };
int tested_the_wrong_way(const struct line *line, int at) {
  if (line->width)
    return 0;
  int row = at / line->width; /* { dg-warning "CWE-369" } */
  return row + at % line->width;
}

struct ring { unsigned head, capacity; int *slots; };
static void put(struct ring *ring, int value) {
  ring->slots[ring->head] = value; /* { dg-warning "CWE-119" "only in the first lap" } */
  if (++ring->head > ring->capacity)
    ring->head = 0;
}
int two_laps(int n) {
  int slots[4];
  struct ring ring = {0, 4, slots};
  for (int i = 0; i < 10; i++)
    put(&ring, n);
  return slots[0];
}
