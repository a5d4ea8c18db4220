/** What the tutorials cite, in the order of a reference list. */
export const WORKS: Record<string, { authors: string; year: number; entry: string }> = {
  review: {
    authors: "Carvalhaes &amp; de Barros",
    year: 2015,
    entry:
      "Carvalhaes, C., &amp; de Barros, J. A. (2015). The surface Laplacian technique in EEG: theory and methods. <cite>International Journal of Psychophysiology</cite>, 97, 174–188.",
  },
  carvalhaes: {
    authors: "Carvalhaes et al.",
    year: 2014,
    entry:
      "Carvalhaes, C. G., de Barros, J. A., Perreau-Guimarães, M., &amp; Suppes, P. (2014). The joint use of the tangential electric field and surface Laplacian in EEG classification. <cite>Brain Topography</cite>, 27, 84–94.",
  },
  craven: {
    authors: "Craven &amp; Wahba",
    year: 1979,
    entry:
      "Craven, P., &amp; Wahba, G. (1979). Smoothing noisy data with spline functions: estimating the correct degree of smoothing by the method of generalized cross-validation. <cite>Numerische Mathematik</cite>, 31, 377–403.",
  },
  hjorth: {
    authors: "Hjorth",
    year: 1975,
    entry:
      "Hjorth, B. (1975). An on-line transformation of EEG scalp potentials into orthogonal source derivations. <cite>Electroencephalography and Clinical Neurophysiology</cite>, 39, 526–530.",
  },
  klein: {
    authors: "Klein &amp; Carney",
    year: 1995,
    entry:
      "Klein, S. A., &amp; Carney, T. (1995). The usefulness of the Laplacian in principal component analysis and dipole source localization. <cite>Brain Topography</cite>, 8, 91–108.",
  },
  kramer: {
    authors: "Kramer &amp; Szeri",
    year: 2004,
    entry:
      "Kramer, M. A., &amp; Szeri, A. J. (2004). Quantitative approximation of the cortical surface potential from EEG and ECoG measurements. <cite>IEEE Transactions on Biomedical Engineering</cite>, 51, 1358–1365. doi:10.1109/TBME.2004.827264",
  },
  mcfarland: {
    authors: "McFarland et al.",
    year: 1997,
    entry:
      "McFarland, D. J., McCane, L. M., David, S. V., &amp; Wolpaw, J. R. (1997). Spatial filter selection for EEG-based communication. <cite>Electroencephalography and Clinical Neurophysiology</cite>, 103, 386–394.",
  },
  murzin: {
    authors: "Murzin et al.",
    year: 2013,
    entry:
      "Murzin, V., Fuchs, A., &amp; Kelso, J. A. S. (2013). Detection of correlated sources in EEG using combination of beamforming and surface Laplacian methods. <cite>Journal of Neuroscience Methods</cite>, 218, 96–102. doi:10.1016/j.jneumeth.2013.05.001",
  },
  nolte: {
    authors: "Nolte et al.",
    year: 2004,
    entry:
      "Nolte, G., Bai, O., Wheaton, L., Mari, Z., Vorbach, S., &amp; Hallett, M. (2004). Identifying true brain interaction from EEG data using the imaginary part of coherency. <cite>Clinical Neurophysiology</cite>, 115, 2292–2307.",
  },
  perrin: {
    authors: "Perrin et al.",
    year: 1989,
    entry:
      "Perrin, F., Pernier, J., Bertrand, O., &amp; Echallier, J. F. (1989). Spherical splines for scalp potential and current density mapping. <cite>Electroencephalography and Clinical Neurophysiology</cite>, 72, 184–187.",
  },
  pfurtscheller: {
    authors: "Pfurtscheller &amp; Lopes da Silva",
    year: 1999,
    entry:
      "Pfurtscheller, G., &amp; Lopes da Silva, F. H. (1999). Event-related EEG/MEG synchronization and desynchronization: basic principles. <cite>Clinical Neurophysiology</cite>, 110, 1842–1857.",
  },
  vanveen: {
    authors: "Van Veen et al.",
    year: 1997,
    entry:
      "Van Veen, B. D., van Drongelen, W., Yuchtman, M., &amp; Suzuki, A. (1997). Localization of brain electrical activity via linearly constrained minimum variance spatial filtering. <cite>IEEE Transactions on Biomedical Engineering</cite>, 44, 867–880.",
  },
  vinck: {
    authors: "Vinck et al.",
    year: 2011,
    entry:
      "Vinck, M., Oostenveld, R., van Wingerden, M., Battaglia, F., &amp; Pennartz, C. M. A. (2011). An improved index of phase-synchronization for electrophysiological data in the presence of volume-conduction, noise and sample-size bias. <cite>NeuroImage</cite>, 55, 1548–1565.",
  },
};
