/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The listing spells places as the source does, and never shows GCC's temporaries. */
/* { dg-options "-fplugin-arg-ipa-dump" } */
struct node {
  struct node *next;
  struct {
    int count;
  };
};
static int days[12];

int spelled(struct node *s, int month, int *first, struct node *row) {
  days[0] = month;
  return s->next->count + days[month - 1] + *first + first[month] + row[2].count +
         (month ? *first : 2);
}

/* { dg-final { scan-dump {: s->next->count = } } } */
/* { dg-final { scan-dump {: days\[month - 1\] = } } } */
/* { dg-final { scan-dump {: \*first = } } } */
/* { dg-final { scan-dump {: \*first#2 = } } } */
/* { dg-final { scan-dump {: first\[month\] = } } } */
/* { dg-final { scan-dump {: row\[2\]\.count = } } } */
/* { dg-final { scan-dump-not {\m_[0-9]|month_[0-9]|iftmp} } } */
