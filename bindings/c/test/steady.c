/* Repeats each call that works on frames. Under GOGC=1 and GODEBUG=gctrace=1, one that
 * allocated would make the collector report after the line "steady". */
#define _POSIX_C_SOURCE 200809L
#include <qcldpc.h>
#include <stdio.h>
#include <unistd.h>

int main(void) {
  static uint8_t in[16200], out[16200], ok[2];
  static float llrs[128];
  const qcldpc_nr_params transport = {.tbs = 24, .graph = 2, .qm = 2, .layers = 1, .g = 128};
  const qcldpc_wifi_params packet = {.rate = QCLDPC_WIFI_RATE_1_2, .ncbps = 108, .npld = 108};
  qcldpc_encoder *enc;
  qcldpc_decoder *dec;
  qcldpc_nr *nr;
  qcldpc_nr_receiver *rx;
  qcldpc_nr_buffer *buffer;
  qcldpc_dvb *dvb;
  qcldpc_cadu *cadu;
  qcldpc_cltu *cltu;
  qcldpc_wifi *wifi;
  int32_t iterations;
  int failed = qcldpc_encoder_open(&enc, "ccsds-128-64") || qcldpc_decoder_open(&dec, enc, "--decoder fast") ||
               qcldpc_nr_open(&nr) || qcldpc_dvb_open(&dvb, "dvbs2-16200-7200", NULL) ||
               qcldpc_cadu_open(&cadu, "ccsds-2048-1024", NULL) || qcldpc_cltu_open(&cltu, "ccsds-128-64", NULL) ||
               qcldpc_wifi_open(&wifi) || qcldpc_nr_receiver_open(&rx, 20) || qcldpc_nr_buffer_open(&buffer);
  for (int i = 0; i < 128; i++) llrs[i] = 4;
  for (int round = 0; round < 200000 && !failed; round++) {
    if (round == 1) {
      sleep(1); /* lets a collection that the first calls started come to its end */
      fputs("steady\n", stderr);
    }
    failed = qcldpc_encode(enc, out, 16, in, 8) || qcldpc_encode(enc, out, 32, in, 16) ||
             qcldpc_encode_unpacked(enc, out, 128, in, 64) || qcldpc_check(enc, in, 32, ok, 2) ||
             qcldpc_extract(enc, out, 8, in, 16) || qcldpc_decode(dec, out, 8, llrs, 128, &iterations, 1) ||
             qcldpc_nr_encode(nr, out, 16, in, 3, &transport) || qcldpc_dvb_encode_unpacked(dvb, out, 16200, in, 7032) ||
             qcldpc_cadu_encode(cadu, out, 264, in, 128) || qcldpc_cltu_encode(cltu, out, 24, in, 8) ||
             qcldpc_wifi_encode(wifi, out, 41, in, 14, &packet) || qcldpc_nr_buffer_reset(buffer) ||
             qcldpc_nr_descramble(rx, llrs, 128, 77) || qcldpc_nr_descramble(rx, llrs, 128, 77) ||
             qcldpc_nr_combine(rx, buffer, llrs, 128, &transport) || qcldpc_nr_decode(rx, out, 3, buffer);
  }
  if (failed) puts(qcldpc_error());
  return failed;
}
