# SPDX-License-Identifier: GPL-3.0-or-later
AC_INIT([project], [1])
AC_PROG_CC
AC_CHECK_HEADERS([unistd.h absent.h])
AC_CHECK_FUNCS([memcpy absent])
AC_CHECK_SIZEOF([long])
AC_C_BIGENDIAN
AC_CONFIG_HEADERS([config.h])
AC_CONFIG_FILES([settings.mk])
AC_OUTPUT
