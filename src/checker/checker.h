/* Checks a certificate of a rule's ratio or truthfulness, in exact fractions. */
#pragma once

#include "certificate.h"

verdict check_certificate(certificate *file);
