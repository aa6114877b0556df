/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The analysis trusts `const`, and this function lies. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-ipa-verify" } */
/* { dg-additional-sources "liar.c" } */
/* { dg-shouldfail "the fact is wrong" } */
int overwrite(int *target, int value) __attribute__((const));

int main(void) {
  int count = 3;
  int status = overwrite(&count, -7);
  return status + count == 0;
}

/* { dg-output {broken-promise.c:12:[0-9]+: ipa verify: .*'count' is 3, but it is -7} } */
