"""The stability and strength of one underpin section, per metre run."""
