id: qcldpc_dvb_encoder
label: DVB Encoder (qcldpc)
category: '[qcldpc]'
flags: [python]

parameters:
- id: code
  label: Code
  dtype: string
  default: dvbs2-64800-32400
- id: modulation
  label: Interleaver
  dtype: string
  default: none

inputs:
- {domain: stream, dtype: byte}
outputs:
- {domain: stream, dtype: byte}

templates:
  imports: import qcldpc.gnuradio
  make: qcldpc.gnuradio.dvb_encoder(${code}, ${modulation})

documentation: |-
  Stands in for gr-dtv's BBscrambler, BCH encoder and LDPC encoder, with a byte for each bit.
  'qcldpc codes dvb' lists the codes. Leave the interleaver at none if gr-dtv's own follows.

file_format: 1
