# SPDX-License-Identifier: GPL-3.0-or-later
project('project', 'c')
executable('program', 'main.c', 'north/share.c', 'south/share.c')
