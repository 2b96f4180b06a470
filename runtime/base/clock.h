/* The time that passes, whatever is done to the calendar. */
#ifndef LFA_BASE_CLOCK_H
#define LFA_BASE_CLOCK_H

#include <time.h>

/* Seconds since some fixed moment. */
static inline double lfa_now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

#endif
