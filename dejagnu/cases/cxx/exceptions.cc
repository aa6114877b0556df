/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What a callee wrote before it threw is seen in the handler and in destructors. */
/* { dg-do run } */
/* { dg-option-sets "-O0 -fplugin-arg-ipa-verify" "-O2 -fplugin-arg-ipa-annotate" } */
void __ipa_show(long long);

static int stage;
static volatile bool fail = true;

struct Self {
  Self() : self(this) {}
  Self(const Self &) : self(this) {}
  ~Self() { stage += 10; }
  Self *self;
};

static Self make() {
  return Self();
}

static int work(int *progress) {
  *progress = stage = 1;
  if (fail)
    throw 0;
  *progress = stage = 2;
  return 5;
}

int main() {
  int progress = 0;
  try {
    Self in_place = make();
    if (in_place.self != &in_place)
      return 1;
    __ipa_show(work(&progress)); /* { dg-note {value is 5(;|$)} } */
  } catch (int) {
    return 100 / progress != 100 || stage != 11;
  }
  return 1;
}
