/* SPDX-License-Identifier: GPL-3.0-or-later */
/* GCC's tainted_args, on a function and on a member that points to one. */
/* { dg-additional-options "-fplugin-arg-ipa-level=2" } */
/* { dg-require gcc>=12 } */
int devices[8];

__attribute__((tainted_args)) int open_device(unsigned minor) {
  return devices[minor]; /* { dg-warning "index out of bounds: 'minor'" } */
}
__attribute__((tainted_args)) int open_checked(unsigned minor) {
  return minor < 8 ? devices[minor] : -1;
}
int open_trusted(unsigned minor) { return devices[minor]; }

struct request { unsigned minor; };
__attribute__((tainted_args)) int serve(const struct request *request) {
  return devices[request->minor]; /* { dg-warning "index out of bounds" } */
}

struct operations {
  int (*control)(unsigned command) __attribute__((tainted_args));
  int (*probe)(unsigned slot);
};
static int control(unsigned command) {
  return devices[command]; /* { dg-warning "index out of bounds: 'command'" } */
}
static int probe(unsigned slot) { return devices[slot]; }
const struct operations operations = {control, probe};
