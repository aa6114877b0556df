# SPDX-License-Identifier: GPL-3.0-or-later
-include settings.mk

program: main.o north/share.o south/share.o
	$(CC) $(CFLAGS) $(LDFLAGS) $^ -o $@
