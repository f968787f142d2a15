# A draft with no aperture, whose power is given as ERP.
exhibit: R2
antenna: {type: gain_only, gain: 6 dBi, ground_reflection: false}
transmitter: {frequency: 402 MHz, erp: 100 W}
schedule_b: {max_eirp_per_carrier: 30 dBW}
