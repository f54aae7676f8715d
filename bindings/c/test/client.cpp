// The header as C++ uses it.
#include <qcldpc.h>

#include <iostream>
#include <memory>
#include <vector>

int main() {
  qcldpc_encoder *opened = nullptr;
  if (qcldpc_encoder_open(&opened, "ccsds-128-64") != QCLDPC_OK) {
    std::cerr << qcldpc_error() << '\n';
    return 1;
  }
  const std::unique_ptr<qcldpc_encoder, decltype(&qcldpc_encoder_close)> enc(opened, qcldpc_encoder_close);
  std::vector<uint8_t> message(qcldpc_message_bytes(enc.get())), codeword(qcldpc_codeword_bytes(enc.get()));
  message[0] = 0x80;
  const int status = qcldpc_encode(enc.get(), codeword.data(), codeword.size(), message.data(), message.size());
  return status != QCLDPC_OK || codeword != std::vector<uint8_t>{0x80, 0, 0, 0, 0, 0, 0, 0, 0x0e, 0x69, 0x16, 0x6b, 0xef, 0x4c, 0x0b, 0xc2};
}
