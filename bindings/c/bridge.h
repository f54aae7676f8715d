/* What the C and the Go halves of the library share. */
#ifndef QCLDPC_BRIDGE_H
#define QCLDPC_BRIDGE_H

#include "qcldpc.h"

/* A caller's array and its number of elements. */
typedef struct {
  const void *data;
  size_t count;
} span;

/* Which size of a code is wanted. */
typedef enum { MESSAGE_BITS, CODEWORD_BITS, SYMBOL_BITS, BATCH_FRAMES, ROWS, COLUMNS, ENTRY_COUNT } measure;

/* Keeps a copy of text for qcldpc_error. */
void remember_error(const char *text, size_t size);

#endif
