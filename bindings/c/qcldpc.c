//go:build linux && cgo

/* The public functions. Each passes its arguments to Go, unless a fork has left the
 * runtime without its threads, when even entering Go could hang. */
#include <pthread.h>
#include <stdlib.h>
#include <string.h>

#include "_cgo_export.h"

static int forked;

/* A thread-local array would use up the few bytes of static TLS that dlopen has for libraries like this one. */
static pthread_key_t error_key;

static void note_fork(void) { forked = 1; }

/* The priority puts this before the constructors of a program that links the static library. */
__attribute__((constructor(101))) static void start(void) {
  pthread_key_create(&error_key, free);
  pthread_atfork(NULL, NULL, note_fork);
}

void remember_error(const char *text, size_t size) {
  free(pthread_getspecific(error_key));
  pthread_setspecific(error_key, strndup(text, size));
}

const char *qcldpc_error(void) {
  if (forked) return "qcldpc cannot work in a child of the process that loaded it; exec, or load it after the fork";
  const char *text = pthread_getspecific(error_key);
  return text ? text : "";
}

#define STATUS(call) (forked ? QCLDPC_ERR_FORKED : (call))
#define SIZE(call) (forked ? 0 : (call))
#define SPAN(data, count) ((span){data, count})
#define TEXT(text) SPAN(text, (text) ? strlen(text) : 0)
#define ID(handle) ((uintptr_t)(handle))

/* Sets *handle to the result of call, which fills in id. */
#define OPEN(handle, call)                                 \
  GoUintptr id = 0;                                        \
  int status = STATUS((handle) ? (call) : goRefuseOpen()); \
  if (handle) *(handle) = (void *)(uintptr_t)id;           \
  return status

size_t qcldpc_version(char *text, size_t size) { return SIZE(goVersion(SPAN(text, size))); }
size_t qcldpc_code_names(char *text, size_t size) { return SIZE(goCodeNames(SPAN(text, size))); }

int qcldpc_encoder_open(qcldpc_encoder **enc, const char *code) { return qcldpc_encoder_open_with(enc, code, NULL); }

int qcldpc_encoder_open_with(qcldpc_encoder **enc, const char *code, const char *options) {
  OPEN(enc, goEncoderOpen(&id, TEXT(code), TEXT(options)));
}

int qcldpc_encoder_from_memory(qcldpc_encoder **enc, const void *file, size_t size, const char *options) {
  OPEN(enc, goEncoderFromMemory(&id, SPAN(file, size), TEXT(options)));
}

int qcldpc_encoder_from_entries(qcldpc_encoder **enc, size_t rows, size_t columns, const uint32_t *row,
                                const uint32_t *column, const uint8_t *value, size_t count, const char *options) {
  OPEN(enc, goEncoderFromEntries(&id, rows, columns, SPAN(row, count), SPAN(column, count), SPAN(value, count), TEXT(options)));
}

int qcldpc_encoder_from_shifts(qcldpc_encoder **enc, size_t z, const int32_t *shifts, size_t block_rows,
                               size_t block_columns, const char *options) {
  OPEN(enc, goEncoderFromShifts(&id, z, SPAN(shifts, block_rows * block_columns), block_rows, block_columns, TEXT(options)));
}

int qcldpc_encoder_close(qcldpc_encoder *enc) { return STATUS(goEncoderClose(ID(enc))); }

size_t qcldpc_message_bits(const qcldpc_encoder *enc) { return SIZE(goEncoderSize(ID(enc), MESSAGE_BITS)); }
size_t qcldpc_codeword_bits(const qcldpc_encoder *enc) { return SIZE(goEncoderSize(ID(enc), CODEWORD_BITS)); }
size_t qcldpc_message_bytes(const qcldpc_encoder *enc) { return (qcldpc_message_bits(enc) + 7) / 8; }
size_t qcldpc_codeword_bytes(const qcldpc_encoder *enc) { return (qcldpc_codeword_bits(enc) + 7) / 8; }
size_t qcldpc_symbol_bits(const qcldpc_encoder *enc) { return SIZE(goEncoderSize(ID(enc), SYMBOL_BITS)); }
size_t qcldpc_batch_frames(const qcldpc_encoder *enc) { return SIZE(goEncoderSize(ID(enc), BATCH_FRAMES)); }
size_t qcldpc_rows(const qcldpc_encoder *enc) { return SIZE(goEncoderSize(ID(enc), ROWS)); }
size_t qcldpc_columns(const qcldpc_encoder *enc) { return SIZE(goEncoderSize(ID(enc), COLUMNS)); }
size_t qcldpc_entry_count(const qcldpc_encoder *enc) { return SIZE(goEncoderSize(ID(enc), ENTRY_COUNT)); }

int qcldpc_entries(const qcldpc_encoder *enc, uint32_t *row, uint32_t *column, uint8_t *value, size_t count) {
  return STATUS(goEntries(ID(enc), SPAN(row, count), SPAN(column, count), SPAN(value, count)));
}

int qcldpc_message_positions(const qcldpc_encoder *enc, uint32_t *column, size_t count) {
  return STATUS(goMessagePositions(ID(enc), SPAN(column, count)));
}

size_t qcldpc_warnings(const qcldpc_encoder *enc, char *text, size_t size) { return SIZE(goWarnings(ID(enc), SPAN(text, size))); }

int qcldpc_encode(const qcldpc_encoder *enc, uint8_t *codewords, size_t codewords_size,
                  const uint8_t *messages, size_t messages_size) {
  return STATUS(goEncode(ID(enc), SPAN(codewords, codewords_size), SPAN(messages, messages_size)));
}

int qcldpc_encode_unpacked(const qcldpc_encoder *enc, uint8_t *codewords, size_t codewords_size,
                           const uint8_t *messages, size_t messages_size) {
  return STATUS(goEncodeUnpacked(ID(enc), SPAN(codewords, codewords_size), SPAN(messages, messages_size)));
}

int qcldpc_check(const qcldpc_encoder *enc, const uint8_t *codewords, size_t codewords_size, uint8_t *ok, size_t ok_count) {
  return STATUS(goCheck(ID(enc), SPAN(codewords, codewords_size), SPAN(ok, ok_count)));
}

int qcldpc_extract(const qcldpc_encoder *enc, uint8_t *messages, size_t messages_size,
                   const uint8_t *codewords, size_t codewords_size) {
  return STATUS(goExtract(ID(enc), SPAN(messages, messages_size), SPAN(codewords, codewords_size)));
}

int qcldpc_pack_bits(uint8_t *packed, size_t packed_size, const uint8_t *bits, size_t bit_count) {
  return STATUS(goPackBits(SPAN(packed, packed_size), SPAN(bits, bit_count)));
}

int qcldpc_unpack_bits(uint8_t *bits, size_t bit_count, const uint8_t *packed, size_t packed_size) {
  return STATUS(goUnpackBits(SPAN(bits, bit_count), SPAN(packed, packed_size)));
}

int qcldpc_decoder_open(qcldpc_decoder **dec, const qcldpc_encoder *enc, const char *options) {
  OPEN(dec, goDecoderOpen(&id, ID(enc), TEXT(options)));
}

int qcldpc_decoder_close(qcldpc_decoder *dec) { return STATUS(goDecoderClose(ID(dec))); }

int qcldpc_decode(const qcldpc_decoder *dec, uint8_t *messages, size_t messages_size, const float *llrs,
                  size_t llr_count, int32_t *iterations, size_t iterations_count) {
  return STATUS(goDecode(ID(dec), SPAN(messages, messages_size), SPAN(llrs, llr_count), SPAN(iterations, iterations_count)));
}

int qcldpc_decode8(const qcldpc_decoder *dec, uint8_t *messages, size_t messages_size, const int8_t *llrs,
                   size_t llr_count, int32_t *iterations, size_t iterations_count) {
  return STATUS(goDecode8(ID(dec), SPAN(messages, messages_size), SPAN(llrs, llr_count), SPAN(iterations, iterations_count)));
}

int qcldpc_nr_open(qcldpc_nr **nr) { OPEN(nr, goNROpen(&id)); }
int qcldpc_nr_close(qcldpc_nr *nr) { return STATUS(goNRClose(ID(nr))); }
int qcldpc_nr_choose_graph(int32_t *graph, int32_t tbs, double rate) { return STATUS(goNRChooseGraph(SPAN(graph, 1), tbs, rate)); }
int qcldpc_nr_warm(const qcldpc_nr *nr, int32_t graph, int32_t z) { return STATUS(goNRWarm(ID(nr), graph, z)); }

int qcldpc_nr_encode(const qcldpc_nr *nr, uint8_t *coded, size_t coded_size, const uint8_t *block,
                     size_t block_size, const qcldpc_nr_params *params) {
  return STATUS(goNREncode(ID(nr), SPAN(coded, coded_size), SPAN(block, block_size), SPAN(params, 1)));
}

int qcldpc_nr_encode_block(const qcldpc_nr *nr, uint8_t *coded, size_t coded_size, const uint8_t *block,
                           size_t block_size, const qcldpc_nr_block_params *params) {
  return STATUS(goNREncodeBlock(ID(nr), SPAN(coded, coded_size), SPAN(block, block_size), SPAN(params, 1)));
}

int qcldpc_nr_scramble(const qcldpc_nr *nr, uint8_t *coded, size_t coded_size, size_t bits, uint32_t cinit) {
  return STATUS(goNRScramble(ID(nr), SPAN(coded, coded_size), bits, cinit));
}

int qcldpc_nr_receiver_open(qcldpc_nr_receiver **rx, int32_t iterations) { OPEN(rx, goNRReceiverOpen(&id, iterations)); }
int qcldpc_nr_receiver_close(qcldpc_nr_receiver *rx) { return STATUS(goNRReceiverClose(ID(rx))); }
int qcldpc_nr_buffer_open(qcldpc_nr_buffer **buffer) { OPEN(buffer, goNRBufferOpen(&id)); }
int qcldpc_nr_buffer_reset(qcldpc_nr_buffer *buffer) { return STATUS(goNRBufferReset(ID(buffer))); }
int qcldpc_nr_buffer_close(qcldpc_nr_buffer *buffer) { return STATUS(goNRBufferClose(ID(buffer))); }

int qcldpc_nr_descramble(const qcldpc_nr_receiver *rx, float *llrs, size_t llr_count, uint32_t cinit) {
  return STATUS(goNRDescramble(ID(rx), SPAN(llrs, llr_count), cinit));
}

int qcldpc_nr_descramble8(const qcldpc_nr_receiver *rx, int8_t *llrs, size_t llr_count, uint32_t cinit) {
  return STATUS(goNRDescramble8(ID(rx), SPAN(llrs, llr_count), cinit));
}

int qcldpc_nr_combine(const qcldpc_nr_receiver *rx, qcldpc_nr_buffer *buffer, const float *llrs, size_t llr_count,
                      const qcldpc_nr_params *params) {
  return STATUS(goNRCombine(ID(rx), ID(buffer), SPAN(llrs, llr_count), SPAN(params, 1)));
}

int qcldpc_nr_combine8(const qcldpc_nr_receiver *rx, qcldpc_nr_buffer *buffer, const int8_t *llrs, size_t llr_count,
                       const qcldpc_nr_params *params) {
  return STATUS(goNRCombine8(ID(rx), ID(buffer), SPAN(llrs, llr_count), SPAN(params, 1)));
}

int qcldpc_nr_decode(const qcldpc_nr_receiver *rx, uint8_t *block, size_t block_size, qcldpc_nr_buffer *buffer) {
  return STATUS(goNRDecode(ID(rx), SPAN(block, block_size), ID(buffer)));
}

int qcldpc_dvb_open(qcldpc_dvb **dvb, const char *code, const char *modulation) {
  OPEN(dvb, goDVBOpen(&id, TEXT(code), TEXT(modulation)));
}

int qcldpc_dvb_close(qcldpc_dvb *dvb) { return STATUS(goDVBClose(ID(dvb))); }
size_t qcldpc_dvb_frame_bits(const qcldpc_dvb *dvb) { return SIZE(goDVBFrameBits(ID(dvb))); }
size_t qcldpc_dvb_coded_bits(const qcldpc_dvb *dvb) { return SIZE(goDVBCodedBits(ID(dvb))); }

int qcldpc_dvb_encode(const qcldpc_dvb *dvb, uint8_t *coded, size_t coded_size, const uint8_t *frames, size_t frames_size) {
  return STATUS(goDVBEncode(ID(dvb), SPAN(coded, coded_size), SPAN(frames, frames_size)));
}

int qcldpc_dvb_encode_unpacked(const qcldpc_dvb *dvb, uint8_t *coded, size_t coded_size, const uint8_t *frames, size_t frames_size) {
  return STATUS(goDVBEncodeUnpacked(ID(dvb), SPAN(coded, coded_size), SPAN(frames, frames_size)));
}

int qcldpc_cadu_open(qcldpc_cadu **cadu, const char *code, const char *randomizer) {
  OPEN(cadu, goCADUOpen(&id, TEXT(code), TEXT(randomizer)));
}

int qcldpc_cadu_close(qcldpc_cadu *cadu) { return STATUS(goCADUClose(ID(cadu))); }
size_t qcldpc_cadu_frame_bytes(const qcldpc_cadu *cadu) { return SIZE(goCADUFrameBytes(ID(cadu))); }
size_t qcldpc_cadu_unit_bytes(const qcldpc_cadu *cadu) { return SIZE(goCADUUnitBytes(ID(cadu))); }

int qcldpc_cadu_encode(const qcldpc_cadu *cadu, uint8_t *units, size_t units_size, const uint8_t *frames, size_t frames_size) {
  return STATUS(goCADUEncode(ID(cadu), SPAN(units, units_size), SPAN(frames, frames_size)));
}

int qcldpc_cltu_open(qcldpc_cltu **cltu, const char *code, const char *tail) { OPEN(cltu, goCLTUOpen(&id, TEXT(code), TEXT(tail))); }
int qcldpc_cltu_close(qcldpc_cltu *cltu) { return STATUS(goCLTUClose(ID(cltu))); }
size_t qcldpc_cltu_unit_bytes(const qcldpc_cltu *cltu, size_t data_size) { return SIZE(goCLTUUnitBytes(ID(cltu), data_size)); }

int qcldpc_cltu_encode(const qcldpc_cltu *cltu, uint8_t *unit, size_t unit_size, const uint8_t *data, size_t data_size) {
  return STATUS(goCLTUEncode(ID(cltu), SPAN(unit, unit_size), SPAN(data, data_size)));
}

int qcldpc_wifi_open(qcldpc_wifi **wifi) { OPEN(wifi, goWiFiOpen(&id)); }
int qcldpc_wifi_close(qcldpc_wifi *wifi) { return STATUS(goWiFiClose(ID(wifi))); }
size_t qcldpc_wifi_coded_bits(const qcldpc_wifi_params *params) { return SIZE(goWiFiCodedBits(SPAN(params, 1))); }

int qcldpc_wifi_encode(const qcldpc_wifi *wifi, uint8_t *coded, size_t coded_size, const uint8_t *payload,
                       size_t payload_size, const qcldpc_wifi_params *params) {
  return STATUS(goWiFiEncode(ID(wifi), SPAN(coded, coded_size), SPAN(payload, payload_size), SPAN(params, 1)));
}
