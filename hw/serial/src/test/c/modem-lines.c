/* Preloaded, this gives a pseudo-terminal modem lines, wired RTS to CTS and DTR to DCD, and logs what drives them. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>

/* As Linux leaves them on opening a port. */
static int lines = TIOCM_RTS | TIOCM_DTR;

int ioctl(int fd, unsigned long request, ...) {
  va_list arguments;
  va_start(arguments, request);
  int *bits = va_arg(arguments, int *);
  va_end(arguments);
  int (*real)(int, unsigned long, void *) = dlsym(RTLD_NEXT, "ioctl");
  int result = real(fd, request, bits);
  /* A terminal that has hung up fails with EIO, as an unplugged adapter does, and that passes through. */
  if (result == 0 || (errno != ENOTTY && errno != EINVAL)) return result;
  switch (request) {
    case TIOCMGET:
      *bits = lines | (lines & TIOCM_RTS ? TIOCM_CTS : 0) | (lines & TIOCM_DTR ? TIOCM_CD : 0);
      return 0;
    case TIOCMSET: lines = *bits & (TIOCM_RTS | TIOCM_DTR); break;
    case TIOCMBIS: lines |= *bits; break;
    case TIOCMBIC: lines &= ~*bits; break;
    default: return result;
  }
  FILE *log = fopen(getenv("MODEM_LINES_LOG"), "a");
  fprintf(log, "rts=%d dtr=%d\n", !!(lines & TIOCM_RTS), !!(lines & TIOCM_DTR));
  fclose(log);
  return 0;
}
