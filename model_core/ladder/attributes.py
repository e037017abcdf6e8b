"""Results' attributes, for editors. Written by scripts/attributes.py: do not edit."""

from jobladder.model_core.numerics.arrays import Floats


class StatisticValues:
    theta: float
    u: float
    n_bar: float | None
    w_bar: float | None
    m1: float | None
    m2: float | None
    m3: float | None
    ue: float
    eu: float | None
    ee: float | None
    hires_ue: float
    hires_ee: float
    u3: float | None
    u5: float | None
    w_ue_ratio: float | None
    w_ee_ratio: float | None
    p90_p10: float | None
    share_at_w_min: float | None
    n_hat: int | None
    n_star: int | None
    net_output: float
    labour_force: float | None
    jobs: float | None
    vacancies: float | None
    priced_out: float | None
    eu_survey: float | None
    ee_survey: float | None
    market_output: float


class StatisticPaths:
    theta: Floats
    u: Floats
    n_bar: Floats
    w_bar: Floats
    m1: Floats
    m2: Floats
    m3: Floats
    ue: Floats
    eu: Floats
    ee: Floats
    hires_ue: Floats
    hires_ee: Floats
    u3: Floats
    u5: Floats
    w_ue_ratio: Floats
    w_ee_ratio: Floats
    p90_p10: Floats
    share_at_w_min: Floats
    n_hat: Floats
    n_star: Floats
    net_output: Floats
    labour_force: Floats
    jobs: Floats
    vacancies: Floats
    priced_out: Floats
    eu_survey: Floats
    ee_survey: Floats
    market_output: Floats


class ChannelPaths:
    cleansing: Floats
    sullying: Floats
    entry: Floats
    layoffs: Floats
    closures: Floats


class MomentValues:
    mean_theta: float
    sd_theta: float | None
    mean_u: float
    sd_u: float | None
    mean_n_bar: float | None
    sd_n_bar: float | None
    mean_w_bar: float | None
    sd_w_bar: float | None
    mean_m1: float | None
    sd_m1: float | None
    mean_m2: float | None
    sd_m2: float | None
    mean_m3: float | None
    sd_m3: float | None
    mean_ue: float
    sd_ue: float | None
    mean_eu: float | None
    sd_eu: float | None
    mean_ee: float | None
    sd_ee: float | None
    mean_hires_ue: float
    sd_hires_ue: float | None
    mean_hires_ee: float
    sd_hires_ee: float | None
    mean_u3: float | None
    sd_u3: float | None
    mean_u5: float | None
    sd_u5: float | None
    mean_w_ue_ratio: float | None
    sd_w_ue_ratio: float | None
    mean_w_ee_ratio: float | None
    sd_w_ee_ratio: float | None
    mean_p90_p10: float | None
    sd_p90_p10: float | None
    mean_share_at_w_min: float | None
    sd_share_at_w_min: float | None
    mean_n_hat: float | None
    sd_n_hat: float | None
    mean_n_star: float | None
    sd_n_star: float | None
    mean_net_output: float
    sd_net_output: float | None
    mean_labour_force: float | None
    sd_labour_force: float | None
    mean_jobs: float | None
    sd_jobs: float | None
    mean_vacancies: float | None
    sd_vacancies: float | None
    mean_priced_out: float | None
    sd_priced_out: float | None
    mean_eu_survey: float | None
    sd_eu_survey: float | None
    mean_ee_survey: float | None
    sd_ee_survey: float | None
    mean_market_output: float
    sd_market_output: float | None
    cor_theta_u: float | None
    cor_ue_ee: float | None
    cor_w_bar_u: float | None
    cor_n_bar_u: float | None
    cor_m1_u: float | None
    cor_m1_n_bar: float | None
    cor_m2_u: float | None
    cor_m2_n_bar: float | None
    cor_m3_u: float | None
    cor_m3_n_bar: float | None
    cor_n_hat_u: float | None
    cor_n_hat_n_bar: float | None
    share_binding: float | None
