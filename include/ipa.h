/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Optional helpers for code that is compiled with the ipa plugin. Without the plugin they all
   vanish. CHECKS is a string of names with commas between, such as "shift,null". */
#ifndef IPA_H
#define IPA_H

#if defined __has_attribute
#if __has_attribute(ipa_ignore)
#define IPA_PLUGIN_LOADED 1
#endif
#endif

#ifdef IPA_PLUGIN_LOADED

#ifdef __cplusplus
extern "C"
#endif
    /* Prints what the analysis knows of the value here. The call is removed from the code. */
    void
    __ipa_show(long long value);

#define IPA_PRAGMA(text) _Pragma(#text)

/* Before a function: silences the checks in all of it. */
#define IPA_IGNORE(CHECKS) __attribute__((ipa_ignore(CHECKS)))
/* Before a statement: silences them on this line and the next. */
#define IPA_IGNORE_NEXT(CHECKS) IPA_PRAGMA(ipa ignore CHECKS)
/* Around statements or functions: silences them on the lines from the one to the other. */
#define IPA_IGNORE_BEGIN(CHECKS) IPA_PRAGMA(ipa ignore_begin CHECKS)
#define IPA_IGNORE_END IPA_PRAGMA(ipa ignore_end)

/* Before a function: its result is input, for level 2. */
#define IPA_INPUT __attribute__((ipa_input))
/* Before a function: it puts input where argument N points, counted from 1. */
#define IPA_INPUT_AT(N) __attribute__((ipa_input(N)))

#else

#ifndef __ipa_show
#define __ipa_show(value) ((void)(value))
#endif
#define IPA_IGNORE(CHECKS)
#define IPA_IGNORE_NEXT(CHECKS)
#define IPA_IGNORE_BEGIN(CHECKS)
#define IPA_IGNORE_END
#define IPA_INPUT
#define IPA_INPUT_AT(N)

#endif

#endif
