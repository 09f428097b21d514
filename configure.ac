AC_PREREQ([2.69])
AC_INIT([Drover], [1.1.0], [], [drover])
AC_CONFIG_SRCDIR([checker/drover-check.c])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_MACRO_DIRS([build-aux])
AC_REQUIRE_AUX_FILE([tap-driver.sh])
AM_INIT_AUTOMAKE([1.15 foreign subdir-objects tar-ustar -Wall])
AM_SILENT_RULES([yes])

AC_PROG_CC
AC_USE_SYSTEM_EXTENSIONS
AC_PROG_AWK
AR_FLAGS=cr
AC_SUBST([ARFLAGS], [cr])
AM_PROG_AR
LT_INIT([disable-static])

AC_SEARCH_LIBS([pthread_cond_wait], [pthread])
PKG_CHECK_MODULES([DEPS], [glib-2.0 >= 2.68 libcgraph libgvc])

# Graphviz 13 has changed its interface.
earlier_cflags=$CFLAGS earlier_libs=$LIBS
CFLAGS="$CFLAGS $DEPS_CFLAGS" LIBS="$LIBS $DEPS_LIBS"
AC_CHECK_FUNCS([agreadline agsafeset_html])
AC_MSG_CHECKING([whether agstrfree takes three arguments])
AC_COMPILE_IFELSE([AC_LANG_PROGRAM([[#include <cgraph.h>]], [[agstrfree(0, "", 1);]])],
  [AC_DEFINE([AGSTRFREE_TAKES_KIND], [1], [agstrfree is told whether the string is HTML])
   AC_MSG_RESULT([yes])],
  [AC_MSG_RESULT([no])])
CFLAGS=$earlier_cflags LIBS=$earlier_libs

# It lets a compiler inline inside the library, and clang for macOS warns of it.
AC_MSG_CHECKING([whether $CC takes -fno-semantic-interposition])
CFLAGS="$CFLAGS -Werror -fPIC -fno-semantic-interposition"
AC_COMPILE_IFELSE([AC_LANG_SOURCE([[int shared;]])],
  [AC_SUBST([NO_INTERPOSITION], [-fno-semantic-interposition])
   AC_MSG_RESULT([yes])],
  [AC_MSG_RESULT([no])])
CFLAGS=$earlier_cflags

# A fused multiplication and addition rounds once and not twice, which would change the word of a plan.
AC_MSG_CHECKING([whether $CC takes -ffp-contract=off])
CFLAGS="$CFLAGS -Werror -ffp-contract=off"
AC_COMPILE_IFELSE([AC_LANG_SOURCE([[int shared;]])],
  [AC_SUBST([NO_FUSING], [-ffp-contract=off])
   AC_MSG_RESULT([yes])],
  [AC_MSG_RESULT([no])])
CFLAGS=$earlier_cflags

# The Python package is optional. PYTHON=no leaves it out.
AC_ARG_VAR([PYTHON], [the Python, 3.9 or later, for which to install the package; or no])
AS_IF([test "x$PYTHON" != xno], [AC_PATH_PROGS([PYTHON], [$PYTHON python3], [no])])
AC_MSG_CHECKING([where to install the Python package])
AS_IF([test "x$PYTHON" != xno && "$PYTHON" -c 'import ctypes, sys; sys.exit(sys.version_info < (3, 9))' 2>/dev/null],
  [AS_IF([test "x$prefix" = xNONE], [python_prefix=$ac_default_prefix], [python_prefix=$prefix])
   pythondir='${prefix}'/$("$PYTHON" "$srcdir/src/python/installation.py" folder "$python_prefix") ||
     AC_MSG_ERROR([$PYTHON cannot tell; pass PYTHON=no to leave the package out])
   AC_MSG_RESULT([$pythondir])],
  [PYTHON=no
   AC_MSG_RESULT([nowhere, since there is no Python 3.9 or later])])
AC_SUBST([pythondir])
AM_CONDITIONAL([HAVE_PYTHON], [test "x$PYTHON" != xno])

AC_ARG_ENABLE([werror], [AS_HELP_STRING([--enable-werror], [treat warnings as errors])])
AS_IF([test "x$enable_werror" = xyes], [AC_SUBST([WERROR], [-Werror]) AC_SUBST([COQ_WERROR], [["+default,"]])])

AC_CONFIG_FILES([Makefile drover.pc:src/api/drover.pc.in])
AC_OUTPUT
