/* The classes of a certificate, by their members. */
#pragma once

#include "cert/data/cert.h"

/* By head: the states of its class, as an array of State. NULL for the other states. */
GPtrArray *cert_members(const Cert *cert);

/* TOKENS, which are on the model's own states, as the proof counts them. It may borrow from COUNTS. */
Vector cert_vector_on_heads(const Cert *cert, Vector tokens, GArray *counts);
