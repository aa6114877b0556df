/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Compares the arguments with which two builds of GCC were configured. */
#ifndef IPA_DRIVER_CONFIGURATION_H
#define IPA_DRIVER_CONFIGURATION_H

#include <stdio.h>

/* Writes the words that only one of the two has, a line each. */
void configuration_write_difference(const char *built_for, const char *loaded_by, FILE *out);

#endif
