/* qcldpc: LDPC encoding, checking and decoding, for C99 and C++.
 * Build with `pkg-config --cflags --libs qcldpc`.
 *
 * Frames    Bits are packed most significant first. A frame takes whole bytes; its spare low
 *           bits are ignored on input and zero on output. A batch is frames back to back.
 * Buffers   Each comes with its exact number of elements, and may be NULL if that is 0. Input and
 *           output must not overlap. They are used where they lie, and only during the call.
 * Statuses  A function that returns int returns QCLDPC_OK or a negative status. Bad arguments are
 *           found before anything is written. A function that returns a size fails with 0.
 * Handles   Any number of threads may use one at once. A handle is not an address: after it is
 *           closed it is refused, and calls that are under way finish safely.
 * Options   These are flags of the qcldpc command in one string, such as "--z 27 --puncture 0-53".
 *           NULL means none.
 * Memory    Work on frames allocates only on the first call of its kind, to describe a failure,
 *           and for the scratch of threads that are in one handle at the same time.
 * Runtime   Loading the library starts the Go runtime, with a few threads. Install signal handlers
 *           with SA_ONSTACK. After fork, every call in the child fails with QCLDPC_ERR_FORKED.
 */
#ifndef QCLDPC_H
#define QCLDPC_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

enum qcldpc_status {
  QCLDPC_OK = 0,
  QCLDPC_ERR_ARGUMENT = -1,      /* a null pointer, or a value or option that makes no sense */
  QCLDPC_ERR_HANDLE = -2,        /* a handle that is null, closed or of another kind */
  QCLDPC_ERR_LENGTH = -3,        /* a buffer that is not the size of its frames */
  QCLDPC_ERR_OVERLAP = -4,       /* input and output that share memory */
  QCLDPC_ERR_CODE = -5,          /* a code that cannot be found, read or built */
  QCLDPC_ERR_NOT_CODEWORD = -6,  /* a frame that fails a check */
  QCLDPC_ERR_NOT_CONVERGED = -7, /* a frame that could not be decoded */
  QCLDPC_ERR_FORKED = -8,        /* a call in a child of the process that loaded the library */
  QCLDPC_ERR_INTERNAL = -9,      /* a fault in the library; please report it */
  QCLDPC_ERR_CRC = -10           /* a transport block that could not be decoded */
};

/* Describes the calling thread's last failure. The text lasts until its next one. */
const char *qcldpc_error(void);

/* Other text is returned as by snprintf: the result is its whole length, and the buffer gets as much as
 * fits before a NUL. These give the release, such as "v1.2.3", and the built-in codes, a line each. */
size_t qcldpc_version(char *text, size_t size);
size_t qcldpc_code_names(char *text, size_t size);

/* ---- Codes ---- */

/* A code, and the plan for encoding it on this CPU. */
typedef struct qcldpc_encoder qcldpc_encoder;

/* Opens a name, a spec or a matrix file. Like every open function, it sets the handle to NULL if it fails. */
int qcldpc_encoder_open(qcldpc_encoder **enc, const char *code);
int qcldpc_encoder_open_with(qcldpc_encoder **enc, const char *code, const char *options);

/* Opens the contents of a matrix file. */
int qcldpc_encoder_from_memory(qcldpc_encoder **enc, const void *file, size_t size, const char *options);

/* Opens the H that has value[i] at (row[i], column[i]), counted from 0, for each i below count.
 * If value is NULL they are all 1; others need the option --field. Circulants are found unaided. */
int qcldpc_encoder_from_entries(qcldpc_encoder **enc, size_t rows, size_t columns, const uint32_t *row,
                                const uint32_t *column, const uint8_t *value, size_t count, const char *options);

/* Opens a table of circulants of size z, given row by row: -1 for a zero block, or else a right shift. */
int qcldpc_encoder_from_shifts(qcldpc_encoder **enc, size_t z, const int32_t *shifts, size_t block_rows,
                               size_t block_columns, const char *options);

/* Like every close function, it accepts NULL. */
int qcldpc_encoder_close(qcldpc_encoder *enc);

/* The sizes of a message and of a codeword as it is sent. */
size_t qcldpc_message_bits(const qcldpc_encoder *enc);
size_t qcldpc_codeword_bits(const qcldpc_encoder *enc);
size_t qcldpc_message_bytes(const qcldpc_encoder *enc);
size_t qcldpc_codeword_bytes(const qcldpc_encoder *enc);

/* 1 for a binary code, and b for one over GF(2^b). A symbol is b bits, high coefficient first. */
size_t qcldpc_symbol_bits(const qcldpc_encoder *enc);

/* Batches of a multiple of this many frames encode fastest. */
size_t qcldpc_batch_frames(const qcldpc_encoder *enc);

/* H, with any punctured and shortened columns. Its entries come row by row; value may be NULL. */
size_t qcldpc_rows(const qcldpc_encoder *enc);
size_t qcldpc_columns(const qcldpc_encoder *enc);
size_t qcldpc_entry_count(const qcldpc_encoder *enc);
int qcldpc_entries(const qcldpc_encoder *enc, uint32_t *row, uint32_t *column, uint8_t *value, size_t count);

/* The column of H that holds each symbol of the message. */
int qcldpc_message_positions(const qcldpc_encoder *enc, uint32_t *column, size_t count);

/* The guesses about a matrix file that may well be wrong, a line each. Show them to the user. */
size_t qcldpc_warnings(const qcldpc_encoder *enc, char *text, size_t size);

/* ---- Encoding and checking ---- */

/* Encodes any number of frames. A single message may lie at the start of its codeword. */
int qcldpc_encode(const qcldpc_encoder *enc, uint8_t *codewords, size_t codewords_size,
                  const uint8_t *messages, size_t messages_size);

/* The same with a byte for each bit. It reads the lowest bit of each byte, and writes 0 or 1. */
int qcldpc_encode_unpacked(const qcldpc_encoder *enc, uint8_t *codewords, size_t codewords_size,
                           const uint8_t *messages, size_t messages_size);

/* Returns QCLDPC_ERR_NOT_CODEWORD unless every frame is one. If ok is not NULL, it gets 1 or 0 for each frame. */
int qcldpc_check(const qcldpc_encoder *enc, const uint8_t *codewords, size_t codewords_size, uint8_t *ok, size_t ok_count);

/* Takes the messages out of codewords, solving for punctured bits. It neither checks nor corrects. */
int qcldpc_extract(const qcldpc_encoder *enc, uint8_t *messages, size_t messages_size,
                   const uint8_t *codewords, size_t codewords_size);

/* Convert one frame from and to a byte for each bit. */
int qcldpc_pack_bits(uint8_t *packed, size_t packed_size, const uint8_t *bits, size_t bit_count);
int qcldpc_unpack_bits(uint8_t *bits, size_t bit_count, const uint8_t *packed, size_t packed_size);

/* ---- Decoding ---- */

typedef struct qcldpc_decoder qcldpc_decoder;

/* The options are --decoder (spa, minsum or fast), --schedule, --iterations, --normalization and --offset.
 * A receiver wants "--decoder fast", and batches of 64 frames if they are short. The decoder may outlive enc. */
int qcldpc_decoder_open(qcldpc_decoder **dec, const qcldpc_encoder *enc, const char *options);
int qcldpc_decoder_close(qcldpc_decoder *dec);

/* Decodes any number of frames, each ln(P(0)/P(1)) for every bit of the codeword, into packed messages.
 * A frame that fails gets a guess, the rest are still decoded, and the status is QCLDPC_ERR_NOT_CONVERGED.
 * If iterations is not NULL, it gets the number that each frame took, or -1 for one that failed.
 * A NaN ends the call with QCLDPC_ERR_ARGUMENT, when earlier frames may have been written. */
int qcldpc_decode(const qcldpc_decoder *dec, uint8_t *messages, size_t messages_size, const float *llrs,
                  size_t llr_count, int32_t *iterations, size_t iterations_count);

/* The same for signed bytes, in which 4 stands for a ratio of 1. */
int qcldpc_decode8(const qcldpc_decoder *dec, uint8_t *messages, size_t messages_size, const int8_t *llrs,
                   size_t llr_count, int32_t *iterations, size_t iterations_count);

/* ---- 5G NR: the shared-channel chain of TS 38.212 ---- */

/* One handle serves every size and set of parameters. */
typedef struct qcldpc_nr qcldpc_nr;

typedef struct qcldpc_nr_params {
  int32_t tbs;    /* bits in the transport block */
  int32_t graph;  /* the base graph, 1 or 2 */
  int32_t rv;     /* the redundancy version, 0 to 3 */
  int32_t qm;     /* bits in a modulation symbol: 1, 2, 4, 6, 8 or 10 */
  int32_t layers; /* 1 to 4 */
  int32_t nref;   /* the limit on each circular buffer in bits, or 0 for none */
  int32_t g;      /* coded bits, a multiple of layers * qm */
} qcldpc_nr_params;

typedef struct qcldpc_nr_block_params {
  int32_t graph;
  int32_t z;       /* the lifting size */
  int32_t k_prime; /* bits in the block, with its CRC and without fillers */
  int32_t rv;
  int32_t qm;
  int32_t nref;
  int32_t e;      /* coded bits, a multiple of qm */
  int32_t crc24b; /* if not 0, the input is 24 bits short of k_prime and gets that CRC first */
} qcldpc_nr_block_params;

int qcldpc_nr_open(qcldpc_nr **nr);
int qcldpc_nr_close(qcldpc_nr *nr);

/* Sets the base graph for a transport block that was scheduled at the given code rate. */
int qcldpc_nr_choose_graph(int32_t *graph, int32_t tbs, double rate);

/* Plans now for a lifting size, or for all if z is 0. Otherwise the first call to need a plan takes a millisecond or two. */
int qcldpc_nr_warm(const qcldpc_nr *nr, int32_t graph, int32_t z);

/* Takes a transport block to its g coded bits. */
int qcldpc_nr_encode(const qcldpc_nr *nr, uint8_t *coded, size_t coded_size, const uint8_t *block,
                     size_t block_size, const qcldpc_nr_params *params);

/* Takes one code block to its e coded bits. */
int qcldpc_nr_encode_block(const qcldpc_nr *nr, uint8_t *coded, size_t coded_size, const uint8_t *block,
                           size_t block_size, const qcldpc_nr_block_params *params);

/* Scrambles so many coded bits in place, as in TS 38.211. */
int qcldpc_nr_scramble(const qcldpc_nr *nr, uint8_t *coded, size_t coded_size, size_t bits, uint32_t cinit);

/* ---- 5G NR, the way back: descramble, combine and decode each transmission ---- */

/* One receiver serves every size and set of parameters. It gives a code block at most so many iterations of the fast decoder. */
typedef struct qcldpc_nr_receiver qcldpc_nr_receiver;

int qcldpc_nr_receiver_open(qcldpc_nr_receiver **rx, int32_t iterations);
int qcldpc_nr_receiver_close(qcldpc_nr_receiver *rx);

/* A buffer holds what has been received of one transport block. Keep one for each HARQ process, and reset it
 * for a new block. Calls on one buffer take turns. Memory is allocated for a size or lifting that is new. */
typedef struct qcldpc_nr_buffer qcldpc_nr_buffer;

int qcldpc_nr_buffer_open(qcldpc_nr_buffer **buffer);
int qcldpc_nr_buffer_reset(qcldpc_nr_buffer *buffer);
int qcldpc_nr_buffer_close(qcldpc_nr_buffer *buffer);

/* Undo qcldpc_nr_scramble in place, on soft values as qcldpc_decode and qcldpc_decode8 take them. */
int qcldpc_nr_descramble(const qcldpc_nr_receiver *rx, float *llrs, size_t llr_count, uint32_t cinit);
int qcldpc_nr_descramble8(const qcldpc_nr_receiver *rx, int8_t *llrs, size_t llr_count, uint32_t cinit);

/* Add the g soft values of a transmission to the buffer. A retransmission keeps tbs and graph, and may change the rest. */
int qcldpc_nr_combine(const qcldpc_nr_receiver *rx, qcldpc_nr_buffer *buffer, const float *llrs, size_t llr_count,
                      const qcldpc_nr_params *params);
int qcldpc_nr_combine8(const qcldpc_nr_receiver *rx, qcldpc_nr_buffer *buffer, const int8_t *llrs, size_t llr_count,
                       const qcldpc_nr_params *params);

/* Writes the transport block if every CRC holds. If not, it writes nothing and returns QCLDPC_ERR_CRC:
 * combine a retransmission and try again. Code blocks that have passed are not decoded again. */
int qcldpc_nr_decode(const qcldpc_nr_receiver *rx, uint8_t *block, size_t block_size, qcldpc_nr_buffer *buffer);

/* ---- DVB-S2, S2X and T2: scrambler, BCH, LDPC and bit interleaver ---- */

typedef struct qcldpc_dvb qcldpc_dvb;

/* The code is a name such as "dvbs2-64800-32400". A modulation such as "8psk" selects its interleaver; NULL is "none". */
int qcldpc_dvb_open(qcldpc_dvb **dvb, const char *code, const char *modulation);
int qcldpc_dvb_close(qcldpc_dvb *dvb);

/* The sizes of a baseband frame with its header (Kbch), and of a coded frame. */
size_t qcldpc_dvb_frame_bits(const qcldpc_dvb *dvb);
size_t qcldpc_dvb_coded_bits(const qcldpc_dvb *dvb);

/* Encode any number of baseband frames that are not yet scrambled, packed or with a byte for each bit. */
int qcldpc_dvb_encode(const qcldpc_dvb *dvb, uint8_t *coded, size_t coded_size, const uint8_t *frames, size_t frames_size);
int qcldpc_dvb_encode_unpacked(const qcldpc_dvb *dvb, uint8_t *coded, size_t coded_size, const uint8_t *frames, size_t frames_size);

/* ---- CCSDS telemetry: each transfer frame becomes a sync marker and a randomized codeword ---- */

typedef struct qcldpc_cadu qcldpc_cadu;

/* The randomizer is "none", "r255" or "r131071"; NULL is "r255". */
int qcldpc_cadu_open(qcldpc_cadu **cadu, const char *code, const char *randomizer);
int qcldpc_cadu_close(qcldpc_cadu *cadu);
size_t qcldpc_cadu_frame_bytes(const qcldpc_cadu *cadu);
size_t qcldpc_cadu_unit_bytes(const qcldpc_cadu *cadu);

/* Encodes any number of transfer frames. */
int qcldpc_cadu_encode(const qcldpc_cadu *cadu, uint8_t *units, size_t units_size, const uint8_t *frames, size_t frames_size);

/* ---- CCSDS telecommand: any data become a start sequence, randomized codewords and perhaps a tail ---- */

typedef struct qcldpc_cltu qcldpc_cltu;

/* The code is "ccsds-128-64" or "ccsds-512-256". The tail is "none", "b4" or "2026"; NULL is "none". */
int qcldpc_cltu_open(qcldpc_cltu **cltu, const char *code, const char *tail);
int qcldpc_cltu_close(qcldpc_cltu *cltu);
size_t qcldpc_cltu_unit_bytes(const qcldpc_cltu *cltu, size_t data_size);
int qcldpc_cltu_encode(const qcldpc_cltu *cltu, uint8_t *unit, size_t unit_size, const uint8_t *data, size_t data_size);

/* ---- Wi-Fi: the shortening, puncturing and repetition of 802.11n and ac ---- */

/* One handle serves every size and rate. */
typedef struct qcldpc_wifi qcldpc_wifi;

enum qcldpc_wifi_rate { QCLDPC_WIFI_RATE_1_2 = 1, QCLDPC_WIFI_RATE_2_3 = 2, QCLDPC_WIFI_RATE_3_4 = 3, QCLDPC_WIFI_RATE_5_6 = 5 };

typedef struct qcldpc_wifi_params {
  int32_t rate;  /* a qcldpc_wifi_rate */
  int32_t ncbps; /* coded bits in an OFDM symbol */
  int32_t stbc;  /* not 0 for space-time block coding */
  int32_t npld;  /* bits in the payload */
} qcldpc_wifi_params;

int qcldpc_wifi_open(qcldpc_wifi **wifi);
int qcldpc_wifi_close(qcldpc_wifi *wifi);
size_t qcldpc_wifi_coded_bits(const qcldpc_wifi_params *params);

/* Takes one scrambled payload to its coded bits. */
int qcldpc_wifi_encode(const qcldpc_wifi *wifi, uint8_t *coded, size_t coded_size, const uint8_t *payload,
                       size_t payload_size, const qcldpc_wifi_params *params);

#ifdef __cplusplus
}
#endif

#endif
