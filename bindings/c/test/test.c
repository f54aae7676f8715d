/* The contract of qcldpc.h. The Python tests hold the same library to the standards' vectors. */
#define _POSIX_C_SOURCE 200809L
#include <math.h>
#include <pthread.h>
#include <qcldpc.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#define REQUIRE(condition) ((condition) ? (void)0 : failed(__LINE__, #condition))
#define OK(call) REQUIRE((call) == QCLDPC_OK)
#define FAILS(call, status, text) REQUIRE((call) == (status) && strstr(qcldpc_error(), text))

static void failed(int line, const char *condition) {
  printf("test.c:%d: %s does not hold; the last error was: %s\n", line, condition, qcldpc_error());
  exit(1);
}

/* The first row of the generator in CCSDS 231.0-B. */
static const uint8_t codeword[16] = {0x80, 0, 0, 0, 0, 0, 0, 0, 0x0e, 0x69, 0x16, 0x6b, 0xef, 0x4c, 0x0b, 0xc2};
static const uint8_t message[8] = {0x80};

static qcldpc_encoder *open_code(void) {
  qcldpc_encoder *enc;
  OK(qcldpc_encoder_open(&enc, "ccsds-128-64"));
  return enc;
}

static void soften(float *llrs) {
  for (int i = 0; i < 128; i++) llrs[i] = codeword[i / 8] >> (7 - i % 8) & 1 ? -4.0f : 4.0f;
  llrs[3] = -1.0f;
}

static void test_there_and_back(void) {
  qcldpc_encoder *enc = open_code();
  uint8_t words[48] = {0x80}, back[24], ok[3], bits[64], word_bits[128];
  REQUIRE(qcldpc_message_bytes(enc) == 8 && qcldpc_codeword_bytes(enc) == 16 && qcldpc_batch_frames(enc) > 0);
  OK(qcldpc_encode(enc, words, 16, words, 8));
  REQUIRE(!memcmp(words, codeword, 16));
  OK(qcldpc_encode(enc, NULL, 0, NULL, 0));

  OK(qcldpc_unpack_bits(bits, 64, message, 8));
  bits[1] = 254; /* only the lowest bit counts */
  OK(qcldpc_encode_unpacked(enc, word_bits, 128, bits, 64));
  OK(qcldpc_pack_bits(words + 32, 16, word_bits, 128));
  REQUIRE(!memcmp(words + 32, codeword, 16));
  OK(qcldpc_check(enc, words, 48, NULL, 0));
  OK(qcldpc_extract(enc, back, 24, words, 48));
  REQUIRE(!memcmp(back + 16, message, 8));
  words[16] = 1;
  FAILS(qcldpc_check(enc, words, 48, ok, 3), QCLDPC_ERR_NOT_CODEWORD, "frame 1 ");
  REQUIRE(ok[0] == 1 && ok[1] == 0 && ok[2] == 1);
  OK(qcldpc_encoder_close(enc));
}

static void test_decoding(void) {
  qcldpc_encoder *enc = open_code();
  qcldpc_decoder *dec;
  float llrs[256] = {0}; /* the first frame is all erasures */
  uint8_t back[16];
  int32_t iterations[2];
  FAILS(qcldpc_decoder_open(&dec, enc, "--decoder best"), QCLDPC_ERR_ARGUMENT, "best");
  FAILS(qcldpc_decoder_open(&dec, enc, "--decoder minsum --offset -1"), QCLDPC_ERR_ARGUMENT, "offset must be");
  OK(qcldpc_decoder_open(&dec, enc, "--decoder minsum --iterations=9 --offset 0.25"));
  OK(qcldpc_encoder_close(enc));
  soften(llrs + 128);
  FAILS(qcldpc_decode(dec, back, 16, llrs, 256, iterations, 2), QCLDPC_ERR_NOT_CONVERGED, "1 of 2");
  REQUIRE(iterations[0] == -1 && iterations[1] == 1 && !memcmp(back + 8, message, 8));
  FAILS(qcldpc_decode(dec, back, 16, llrs, 256, iterations, 1), QCLDPC_ERR_LENGTH, "iterations");
  FAILS(qcldpc_decode(dec, back, 8, llrs, 129, NULL, 0), QCLDPC_ERR_LENGTH, "129");
  FAILS(qcldpc_decode(dec, (uint8_t *)llrs, 8, llrs, 128, NULL, 0), QCLDPC_ERR_OVERLAP, "overlap");
  llrs[200] = NAN;
  FAILS(qcldpc_decode(dec, back, 16, llrs, 256, NULL, 0), QCLDPC_ERR_ARGUMENT, "is NaN");
  int8_t bytes[128];
  for (int i = 0; i < 128; i++) bytes[i] = codeword[i / 8] >> (7 - i % 8) & 1 ? -16 : 16;
  bytes[0] = 4;
  OK(qcldpc_decode8(dec, back, 8, bytes, 128, iterations, 1));
  REQUIRE(iterations[0] == 1 && !memcmp(back, message, 8));
  OK(qcldpc_decoder_close(dec));
}

static void send_nr(int8_t *soft, const uint8_t *block, const qcldpc_nr_params *params, uint32_t cinit) {
  qcldpc_nr *nr;
  uint8_t coded[50];
  OK(qcldpc_nr_open(&nr));
  OK(qcldpc_nr_encode(nr, coded, 50, block, 60, params));
  OK(qcldpc_nr_scramble(nr, coded, 50, 400, cinit));
  for (int i = 0; i < 400; i++) soft[i] = coded[i / 8] >> (7 - i % 8) & 1 ? -16 : 16;
  OK(qcldpc_nr_close(nr));
}

/* 400 coded bits are too few for a block of 480, and twice that are enough. */
static void test_retransmission(void) {
  qcldpc_nr_params params = {.tbs = 480, .graph = 2, .qm = 2, .layers = 1, .g = 400};
  qcldpc_nr_receiver *rx;
  qcldpc_nr_buffer *buffer;
  uint8_t block[60], back[60] = {0}, untouched[60] = {0};
  int8_t bytes[400];
  float llrs[400];
  for (int i = 0; i < 60; i++) block[i] = (uint8_t)(37 * i + 1);
  FAILS(qcldpc_nr_receiver_open(&rx, 0), QCLDPC_ERR_ARGUMENT, "iterations");
  OK(qcldpc_nr_receiver_open(&rx, 20));
  OK(qcldpc_nr_buffer_open(&buffer));

  send_nr(bytes, block, &params, 77);
  OK(qcldpc_nr_descramble8(rx, bytes, 400, 77));
  FAILS(qcldpc_nr_combine8(rx, buffer, bytes, 398, &params), QCLDPC_ERR_LENGTH, "398");
  FAILS(qcldpc_nr_combine8(rx, buffer, bytes, 400, NULL), QCLDPC_ERR_ARGUMENT, "params is NULL");
  OK(qcldpc_nr_combine8(rx, buffer, bytes, 400, &params));
  FAILS(qcldpc_nr_decode(rx, back, 60, buffer), QCLDPC_ERR_CRC, "CRC");
  REQUIRE(!memcmp(back, untouched, 60));

  params.rv = 2;
  send_nr(bytes, block, &params, 78);
  for (int i = 0; i < 400; i++) llrs[i] = bytes[i] / 4.0f;
  OK(qcldpc_nr_descramble(rx, llrs, 400, 78));
  OK(qcldpc_nr_combine(rx, buffer, llrs, 400, &params));
  FAILS(qcldpc_nr_decode(rx, back, 59, buffer), QCLDPC_ERR_LENGTH, "59");
  OK(qcldpc_nr_decode(rx, back, 60, buffer));
  REQUIRE(!memcmp(back, block, 60));

  OK(qcldpc_nr_buffer_reset(buffer));
  FAILS(qcldpc_nr_decode(rx, back, 60, buffer), QCLDPC_ERR_ARGUMENT, "empty");
  OK(qcldpc_nr_buffer_close(buffer));
  FAILS(qcldpc_nr_decode(rx, back, 60, buffer), QCLDPC_ERR_HANDLE, "closed");
  OK(qcldpc_nr_receiver_close(rx));
}

static void test_codes_from_arrays(void) {
  /* x0 + x1 + x2 = 0 and x1 + x3 = 0, so the message 01 becomes 0111. */
  const uint32_t row[] = {0, 0, 0, 1, 1}, column[] = {0, 1, 2, 1, 3};
  const int32_t shifts[] = {1, 0};
  const uint8_t zero_one = 0x40;
  uint8_t word;
  qcldpc_encoder *enc;
  OK(qcldpc_encoder_from_entries(&enc, 2, 4, row, column, NULL, 5, NULL));
  REQUIRE(qcldpc_encode(enc, &word, 1, &zero_one, 1) == 0 && word == 0x70);
  OK(qcldpc_encoder_close(enc));
  /* Parity bit r is message bit r + 1, so 010 becomes 010100, of which the first is not sent. */
  OK(qcldpc_encoder_from_shifts(&enc, 3, shifts, 1, 2, "--puncture 0"));
  REQUIRE(qcldpc_encode(enc, &word, 1, &zero_one, 1) == 0 && word == 0xa0);
  OK(qcldpc_encoder_close(enc));
  FAILS(qcldpc_encoder_from_entries(&enc, 2, 3, row, column, NULL, 5, NULL), QCLDPC_ERR_CODE, "3");
  FAILS(qcldpc_encoder_from_entries(&enc, 2, 4, NULL, column, NULL, 5, NULL), QCLDPC_ERR_ARGUMENT, "row is NULL");
  FAILS(qcldpc_encoder_from_shifts(&enc, 3, shifts, SIZE_MAX, 2, NULL), QCLDPC_ERR_CODE, "cannot be");
  FAILS(qcldpc_encoder_from_memory(&enc, "words", 5, NULL), QCLDPC_ERR_CODE, "");
}

static void test_bad_arguments(void) {
  qcldpc_encoder *enc = open_code(), *other = enc;
  qcldpc_nr *nr;
  uint8_t out[32] = {0}, untouched[32] = {0};
  char text[4];
  FAILS(qcldpc_encoder_open(&other, "ccsds-128-65"), QCLDPC_ERR_CODE, "ccsds-128-64");
  REQUIRE(other == NULL);
  FAILS(qcldpc_encoder_open(&other, NULL), QCLDPC_ERR_ARGUMENT, "NULL");
  FAILS(qcldpc_encoder_open(NULL, "ccsds-128-64"), QCLDPC_ERR_ARGUMENT, "NULL");
  FAILS(qcldpc_encoder_open_with(&other, "ccsds-128-64", "--zz 1"), QCLDPC_ERR_ARGUMENT, "--puncture");
  FAILS(qcldpc_encode(enc, NULL, 16, message, 8), QCLDPC_ERR_ARGUMENT, "codewords is NULL");
  FAILS(qcldpc_encode(enc, out, 15, message, 8), QCLDPC_ERR_LENGTH, "16");
  FAILS(qcldpc_encode(enc, out, SIZE_MAX, message, 8), QCLDPC_ERR_LENGTH, "codewords");
  FAILS(qcldpc_encode_unpacked(enc, out, 16, message, 8), QCLDPC_ERR_LENGTH, "64");
  FAILS(qcldpc_encode(enc, out, 16, out + 1, 8), QCLDPC_ERR_OVERLAP, "overlap");
  FAILS(qcldpc_encode(NULL, out, 16, message, 8), QCLDPC_ERR_HANDLE, "NULL");
  OK(qcldpc_nr_open(&nr));
  FAILS(qcldpc_nr_encode(nr, out, 16, message, 8, NULL), QCLDPC_ERR_ARGUMENT, "params is NULL");
  FAILS(qcldpc_encoder_close((qcldpc_encoder *)nr), QCLDPC_ERR_HANDLE, "another kind");
  OK(qcldpc_nr_close(nr));

  OK(qcldpc_encoder_close(enc));
  other = open_code(); /* must not revive enc */
  FAILS(qcldpc_encode(enc, out, 16, message, 8), QCLDPC_ERR_HANDLE, "closed");
  FAILS(qcldpc_encoder_close(enc), QCLDPC_ERR_HANDLE, "closed");
  REQUIRE(qcldpc_message_bytes(enc) == 0 && !memcmp(out, untouched, 32));
  OK(qcldpc_encoder_close(other));
  OK(qcldpc_encoder_close(NULL));
  REQUIRE(qcldpc_code_names(text, 4) == qcldpc_code_names(NULL, 0) && strlen(text) == 3);
  REQUIRE(qcldpc_version(text, 4) > 3 && text[0] == 'v');
}

struct shared {
  qcldpc_encoder *enc;
  qcldpc_decoder *dec;
};

static void *work_until_closed(void *argument) {
  const struct shared *handles = argument;
  uint8_t word[16];
  float llrs[128];
  int status;
  soften(llrs);
  REQUIRE(*qcldpc_error() == 0); /* the main thread's failures are its own */
  while ((status = qcldpc_encode(handles->enc, word, 16, message, 8)) == QCLDPC_OK) {
    REQUIRE(!memcmp(word, codeword, 16));
    REQUIRE(qcldpc_decode(handles->dec, word, 8, llrs, 128, NULL, 0) == 0 && !memcmp(word, message, 8));
  }
  FAILS(status, QCLDPC_ERR_HANDLE, "closed");
  return NULL;
}

static void wait_briefly(void) { nanosleep(&(struct timespec){.tv_nsec = 200000000}, NULL); }

static void test_threads(void) {
  struct shared handles = {open_code(), NULL};
  pthread_t threads[4];
  OK(qcldpc_decoder_open(&handles.dec, handles.enc, "--decoder fast"));
  for (int i = 0; i < 4; i++) REQUIRE(pthread_create(&threads[i], NULL, work_until_closed, &handles) == 0);
  wait_briefly();
  OK(qcldpc_encoder_close(handles.enc));
  for (int i = 0; i < 4; i++) pthread_join(threads[i], NULL);
  OK(qcldpc_decoder_close(handles.dec));
}

static void test_fork(void) {
  qcldpc_encoder *enc = open_code();
  uint8_t word[16];
  int status;
  pid_t child = fork();
  if (child == 0) {
    alarm(60);
    FAILS(qcldpc_encode(enc, word, 16, message, 8), QCLDPC_ERR_FORKED, "fork");
    FAILS(qcldpc_encoder_open(&enc, "ccsds-128-64"), QCLDPC_ERR_FORKED, "fork");
    _exit(0);
  }
  REQUIRE(waitpid(child, &status, 0) == child && status == 0);
  OK(qcldpc_encode(enc, word, 16, message, 8));
  OK(qcldpc_encoder_close(enc));
}

int main(void) {
  test_there_and_back();
  test_decoding();
  test_retransmission();
  test_codes_from_arrays();
  test_bad_arguments();
  test_threads();
  test_fork();
  puts("ok");
  return 0;
}
