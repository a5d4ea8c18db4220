const works = {
  ablin: [
    "Ablin et al., 2018",
    "Ablin, P., Cardoso, J.-F., & Gramfort, A. (2018). Faster independent component analysis by preconditioning with Hessian approximations. IEEE Transactions on Signal Processing, 66, 4040-4049.",
  ],
  carvalhaes2014: [
    "Carvalhaes et al., 2014",
    "Carvalhaes, C. G., de Barros, J. A., Perreau-Guimarães, M., & Suppes, P. (2014). The joint use of the tangential electric field and surface Laplacian in EEG classification. Brain Topography, 27, 84-94.",
  ],
  review: [
    "Carvalhaes & de Barros, 2015",
    "Carvalhaes, C., & de Barros, J. A. (2015). The surface Laplacian technique in EEG: Theory and methods. International Journal of Psychophysiology, 97, 174-188.",
  ],
  cohen: [
    "Cohen, 2014",
    "Cohen, M. X. (2014). Analyzing neural time series data: Theory and practice. MIT Press.",
  ],
  gcv: [
    "Craven & Wahba, 1979",
    "Craven, P., & Wahba, G. (1979). Smoothing noisy data with spline functions: Estimating the correct degree of smoothing by the method of generalized cross-validation. Numerische Mathematik, 31, 377-403.",
  ],
  mne: [
    "Gramfort et al., 2013",
    "Gramfort, A., Luessi, M., Larson, E., Engemann, D. A., Strohmeier, D., Brodbeck, C., Goj, R., Jas, M., Brooks, T., Parkkonen, L., & Hämäläinen, M. (2013). MEG and EEG data analysis with MNE-Python. Frontiers in Neuroscience, 7, 267.",
  ],
  hjorth: [
    "Hjorth, 1975",
    "Hjorth, B. (1975). An on-line transformation of EEG scalp potentials into orthogonal source derivations. Electroencephalography and Clinical Neurophysiology, 39, 526-530.",
  ],
  kayser: [
    "Kayser & Tenke, 2006",
    "Kayser, J., & Tenke, C. E. (2006). Principal components analysis of Laplacian waveforms as a generic method for identifying ERP generator patterns: I. Evaluation with auditory oddball tasks. Clinical Neurophysiology, 117, 348-368.",
  ],
  klein: [
    "Klein & Carney, 1995",
    "Klein, S. A., & Carney, T. (1995). The usefulness of the Laplacian in principal component analysis and dipole source localization. Brain Topography, 8, 91-108.",
  ],
  kramer: [
    "Kramer & Szeri, 2004",
    "Kramer, M. A., & Szeri, A. J. (2004). Quantitative approximation of the cortical surface potential from EEG and ECoG measurements. IEEE Transactions on Biomedical Engineering, 51, 1358-1365. doi:10.1109/TBME.2004.827264",
  ],
  lachaux: [
    "Lachaux et al., 1999",
    "Lachaux, J.-P., Rodriguez, E., Martinerie, J., & Varela, F. J. (1999). Measuring phase synchrony in brain signals. Human Brain Mapping, 8, 194-208.",
  ],
  law: [
    "Law et al., 1993",
    "Law, S. K., Nunez, P. L., & Wijesinghe, R. S. (1993). High-resolution EEG using spline generated surface Laplacians on spherical and ellipsoidal surfaces. IEEE Transactions on Biomedical Engineering, 40, 145-153.",
  ],
  lehmann: [
    "Lehmann & Skrandies, 1980",
    "Lehmann, D., & Skrandies, W. (1980). Reference-free identification of components of checkerboard-evoked multichannel potential fields. Electroencephalography and Clinical Neurophysiology, 48, 609-621.",
  ],
  erplab: [
    "Lopez-Calderon & Luck, 2014",
    "Lopez-Calderon, J., & Luck, S. J. (2014). ERPLAB: An open-source toolbox for the analysis of event-related potentials. Frontiers in Human Neuroscience, 8, 213.",
  ],
  luck: [
    "Luck et al., 2021",
    "Luck, S. J., Stewart, A. X., Simmons, A. M., & Rhemtulla, M. (2021). Standardized measurement error: A universal metric of data quality for averaged event-related potentials. Psychophysiology, 58, e13793.",
  ],
  murzin: [
    "Murzin et al., 2013",
    "Murzin, V., Fuchs, A., & Kelso, J. A. S. (2013). Detection of correlated sources in EEG using combination of beamforming and surface Laplacian methods. Journal of Neuroscience Methods, 218, 96-102.",
  ],
  nolte: [
    "Nolte et al., 2004",
    "Nolte, G., Bai, O., Wheaton, L., Mari, Z., Vorbach, S., & Hallett, M. (2004). Identifying true brain interaction from EEG data using the imaginary part of coherency. Clinical Neurophysiology, 115, 2292-2307.",
  ],
  fieldtrip: [
    "Oostenveld et al., 2011",
    "Oostenveld, R., Fries, P., Maris, E., & Schoffelen, J.-M. (2011). FieldTrip: Open source software for advanced analysis of MEG, EEG, and invasive electrophysiological data. Computational Intelligence and Neuroscience, 2011, 156869.",
  ],
  perrin: [
    "Perrin et al., 1989",
    "Perrin, F., Pernier, J., Bertrand, O., & Echallier, J. F. (1989). Spherical splines for scalp potential and current density mapping. Electroencephalography and Clinical Neurophysiology, 72, 184-187.",
  ],
  vanVeen: [
    "Van Veen et al., 1997",
    "Van Veen, B. D., van Drongelen, W., Yuchtman, M., & Suzuki, A. (1997). Localization of brain electrical activity via linearly constrained minimum variance spatial filtering. IEEE Transactions on Biomedical Engineering, 44, 867-880.",
  ],
  vinck: [
    "Vinck et al., 2011",
    "Vinck, M., Oostenveld, R., van Wingerden, M., Battaglia, F., & Pennartz, C. M. A. (2011). An improved index of phase-synchronization for electrophysiological data in the presence of volume-conduction, noise and sample-size bias. NeuroImage, 55, 1548-1565.",
  ],
  wahba: ["Wahba, 1990", "Wahba, G. (1990). Spline models for observational data. SIAM."],
  welch: [
    "Welch, 1967",
    "Welch, P. (1967). The use of the fast Fourier transform for the estimation of power spectra: A method based on time averaging over short, modified periodograms. IEEE Transactions on Audio and Electroacoustics, 15, 70-73.",
  ],
  yao: [
    "Yao, 2002",
    "Yao, D. (2002). High-resolution EEG mapping: A radial-basis function based approach to the scalp Laplacian estimate. Clinical Neurophysiology, 113, 956-967.",
  ],
} as const;

/** @internal */
export type Work = keyof typeof works;

/** @internal Such as "(Hjorth, 1975; Yao, 2002)". */
export const cite = (...cited: Work[]) => `(${cited.map((work) => works[work][0]).join("; ")})`;

/** @internal The works that a text cites, by author. */
export const referencesIn = (text: string): string[] =>
  Object.values(works)
    .filter(([citation]) => text.includes(citation))
    .map(([, reference]) => reference);
