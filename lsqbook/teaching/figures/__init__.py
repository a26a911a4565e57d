"""The figures, a module per lesson. A lesson computes; these functions only draw."""
