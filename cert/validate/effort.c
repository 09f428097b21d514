/* The validator counts what it does as it goes through the rules, and here each count gets a price that is
 * well above the checker's. So neither program has to follow the other's steps. An effort that is too high
 * costs the user nothing, since the checker stops when it is done. */
#include "cert/validate/effort.h"

#include "cert/validate/miss.h"
#include "cert/validate/proof.h"

#include <math.h>

/* This is the checker's allowance. It gives 600 units for each byte, and 100 of those are set aside here for
 * reading the file and building the search trees. */
enum { BASE_ALLOWANCE = 300000000, ALLOWANCE_PER_BYTE = 500 };

/* The checker pays up to about 16 units for an entry that it makes, and half a unit for one that it passes. */
enum { PRICE_OF_ENTRY = 24, PRICE_OF_PASSING = 1 };

/* The two programs search with different trees, so these prices come from measurement. With them, the estimate for each of
 * 400 proofs of all kinds was more than twice the checker's work. The checker's tree rules out less in a search above. */
enum { PRICE_OF_SEARCH_ABOVE = 48, PRICE_OF_SEARCH_BELOW = 16 };

static double bytes_of_vector(const guint *name_bytes, Vector vector) {
  double bytes = 0;
  for (guint i = 0; i < vector.len; i++)
    bytes += (double)name_bytes[vector.at[i].state] + (double)strlen(" =1");
  return bytes;
}

static double bytes_of_vectors(const Cert *cert, const guint *name_bytes) {
  double bytes = 0;
  for (guint i = 0; i < cert->commits.len; i++)
    bytes +=
        (double)strlen("commit C a :") + bytes_of_vector(name_bytes, cert->commits.at[i].vector);
  for (guint i = 0; i < cert->regions.len; i++)
    bytes +=
        (double)strlen("region R by F :") + bytes_of_vector(name_bytes, cert->regions.at[i].vector);
  for (guint i = 0; i < cert->losses.len; i++)
    bytes += (double)strlen("lose 1 :") + bytes_of_vector(name_bytes, cert->losses.at[i].vector);
  return bytes;
}

/* The file has at least so many bytes. */
static double least_bytes(const Cert *cert) {
  const Model *model = cert->model;
  g_autofree guint *name_bytes = g_new0(guint, model->n_states);
  for (guint s = 0; s < model->n_states; s++)
    name_bytes[s] = (guint)strlen(state_name(model, s));
  double bytes = 0;
  for (guint e = 0; e < model->n_edges; e++)
    bytes += 1.0 + name_bytes[model->edges[e].to];
  for (guint i = 0; i < cert->flows.len; i++)
    bytes += (double)strlen("seq F :") + 2.0 * cert->flows.at[i].len;
  for (const Cert *part = cert; part; part = part->refutation)
    bytes += bytes_of_vectors(part, name_bytes);
  return bytes;
}

static double estimated_work(const Cert *cert, Meter *meter) {
  if (cert->claim == CLAIM_PLAN)
    return plan_work(cert);
  WorkCounts counts;
  if (!proof_count_work(cert, meter, &counts))
    return INFINITY;
  return PRICE_OF_ENTRY * counts.entries + PRICE_OF_PASSING * counts.passing +
         PRICE_OF_SEARCH_ABOVE * counts.searching_above +
         PRICE_OF_SEARCH_BELOW * counts.searching_below;
}

WorkEstimate cert_estimate_work(const Cert *cert, Meter *meter) {
  return (WorkEstimate){.needed = estimated_work(cert, meter),
                        .allowed = BASE_ALLOWANCE + ALLOWANCE_PER_BYTE * least_bytes(cert)};
}

guint cert_effort(const Cert *cert, Meter *meter) {
  WorkEstimate work = cert_estimate_work(cert, meter);
  if (isinf(work.needed) && meter_spent(meter))
    return 0;
  return 1 + (guint)MIN(work.needed / work.allowed, MOST_EFFORT);
}
