/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Sources that the user names, with input= and with the macros of ipa.h. */
/* { dg-additional-options "-fplugin-arg-ipa-level=2 -fplugin-arg-ipa-input=sensor,mailbox:2" } */
#include <ipa.h>

unsigned sensor(void), dial(void);
void mailbox(int slot, unsigned *word), scratch(int slot, unsigned *word);
IPA_INPUT unsigned knob(void);
IPA_INPUT_AT(1) void dma(unsigned char *block, unsigned char *status);
int levels[8];

int by_sensor(void) { return levels[sensor()]; } /* { dg-warning "index out of bounds" } */
int by_masked_sensor(void) { return levels[sensor() & 7]; }
int by_dial(void) { return levels[dial()]; }

int by_mailbox(void) {
  unsigned word;
  mailbox(1, &word);
  return levels[word]; /* { dg-warning "index out of bounds: 'word'" } */
}
int by_scratch(void) {
  unsigned word;
  scratch(1, &word);
  return levels[word];
}

int by_knob(void) { return levels[knob()]; } /* { dg-warning "index out of bounds" } */
int by_knob_in_range(void) { return levels[knob() % 8]; }

int by_dma(void) {
  unsigned char block[16], status[2];
  dma(block, status);
  int fine = levels[status[0]];
  return fine ^ levels[block[3]]; /* { dg-warning "index out of bounds" } */
}

/* A body does not outweigh what the user says. */
static volatile unsigned char *const port = (unsigned char *)0x4000;
IPA_INPUT static unsigned char latch(void) { return *port; }
int by_latch(void) { return levels[latch()]; } /* { dg-warning "index out of bounds" } */
