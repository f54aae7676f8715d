/* Times qcldpc_encode on one frame: the best of many short runs, as `qcldpc bench` does. */
#define _POSIX_C_SOURCE 200809L
#include <qcldpc.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static double nanoseconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return 1e9 * (double)now.tv_sec + (double)now.tv_nsec;
}

static int measure(const char *code) {
  enum { calls = 200, runs = 1000, alignment = 64 };
  qcldpc_encoder *enc;
  if (qcldpc_encoder_open(&enc, code)) return 1;
  const size_t in = qcldpc_message_bytes(enc), out = qcldpc_codeword_bytes(enc);
  void *message, *codeword;
  if (posix_memalign(&message, alignment, in) || posix_memalign(&codeword, alignment, out)) return 1;
  for (size_t i = 0; i < in; i++) ((uint8_t *)message)[i] = (uint8_t)rand();
  double best = 1e18;
  int failed = 0;
  for (int run = 0; run < runs; run++) {
    const double start = nanoseconds();
    for (int i = 0; i < calls; i++) failed |= qcldpc_encode(enc, codeword, out, message, in);
    const double each = (nanoseconds() - start) / calls;
    if (each < best) best = each;
  }
  printf("%s %.0f ns a call, %.2f Gbit/s\n", code, best, (double)qcldpc_message_bits(enc) / best);
  free(message);
  free(codeword);
  return failed || qcldpc_encoder_close(enc);
}

int main(int argc, char **argv) {
  for (int i = 1; i < argc; i++) {
    if (measure(argv[i])) {
      fprintf(stderr, "%s\n", qcldpc_error());
      return 1;
    }
  }
  return 0;
}
