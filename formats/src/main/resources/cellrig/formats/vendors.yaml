# How cyclers name their columns. Each pattern is a regular expression for a whole heading: in lower case, without its
# unit, and with nothing but its letters and digits. Where a role has several, the earlier is preferred.
# A vendor is considered only if one of its marks is among the headings, and the one that explains most of them wins.

bdf:
  time: testtime
  voltage: voltage
  current: current
  step: step(count|index)
  temperature: [surfacetemperature, (surface)?temperaturet1]
  ambient: ambienttemperature
  net_capacity: netcapacity
  net_energy: netenergy
  min_cell: mincellvoltage
  max_cell: maxcellvoltage
  bms_soc: bmssoc

vendors:
  neware:
    name: Neware
    marks: steptype|stepname|cumulativetime|recordid|recordnumber|recordserialnumber|auxvmax|absolutetime|datapoint|电压
    time: cumulativetime|totaltime|总时间|测试时间
    step_time: time|relativetime|steptime|时间|相对时间
    date: date|absolutetime|realtime|绝对时间
    voltage: voltage|vol|电压
    current: current|cur|电流
    state: steptype|stepname|status|state|工步类型|状态
    step: step(index|id|number)?|工步号
    temperature: t1|temperature|auxiliarychanneltu1t|温度
    capacity: capacity|cap|容量
    energy: energy|能量
  arbin:
    name: Arbin
    marks: datapoint|dvdt
    time: testtime
    step_time: steptime
    date: datetime
    voltage: voltage
    current: current
    step: stepindex
    temperature: (aux)?temperature1?
    charge_capacity: chargecapacity
    discharge_capacity: dischargecapacity
    charge_energy: chargeenergy
    discharge_energy: dischargeenergy
  maccor:
    name: Maccor
    marks: rec|dpttime|cyc|amphr
    time: testtime|test
    step_time: steptime
    date: dpttime
    voltage: voltage|volts
    current: current|amps
    state: state|md
    step: step
    temperature: [temp1?, auxtemp1?, evtemp]
    capacity: capacity|cap|amphr
    energy: energy|ener|watthr
  digatron:
    name: Digatron
    marks: progtime|programtime|progrzeit|progzeit|whaccu|ahaccu|ahakku|whakku
    time: progtime|programtime|progrzeit|progzeit|programmdauer
    step_time: steptime|schrittzeit|schrittdauer
    date: timestamp|zeitstempel
    voltage: voltage|spannung
    current: current|strom
    state: status|zustand
    step: step|schritt
    temperature: (temperature|temperatur|temp|logtemp)\d*
    net_capacity: [ahaccu|ahakku, capacity]
    net_energy: whaccu|whakku
  bitrode:
    name: Bitrode
    marks: loopcounter1|dataacquisitionflag|amphours
    time: totaltime
    step_time: steptime
    date: realtime
    voltage: voltage
    current: current
    state: mode
    step: step
    temperature: temperaturea1
    net_capacity: amphours
    net_energy: watthours
    cells: cellvoltagea\d+
  biologic:
    name: BioLogic
    marks: ewe|ecell|ns|qqo
    time: time
    voltage: [ecell, ewe]
    current: i
    step: ns
    temperature: temperature
    net_capacity: qqo
  basytec:
    name: Basytec
    marks: dataset|tset|ahset|command
    time: time
    date: datetime
    voltage: u
    current: i
    state: command
    step: line
    temperature: t1
    net_capacity: ah
    net_energy: wh

# For a table of no known vendor, and for whatever a vendor's entry lacks.
anyone:
  time: (test|total|elapsed|run)?time|t|zeit
  step_time: steptime
  date: date|datetime|timestamp|unixtime|dateandtime|datetimeisostring|sys(tem)?time
  cycle: cyc(le)?(index|id|number|no|count|c)?|循环号
  step: step(index|id|number|no|count)?
  voltage: (measured|terminal|cell|battery|pack)?voltage(measured)?|volts?|u|v|spannung
  current: (measured|cell|battery|pack)?current(measured)?|amps?|i|strom
  state: state|status|steptype|mode
  temperature: (measured|cell|battery|surface)?temp(erature|eratur)?(measured)?
  ambient: (ambient|chamber)(temp(erature)?)?

# The words of a state column, with nothing but their letters.
discharging: d|dc|dch|ela|.*(dchg|disch|entlad|放电).*
charging: c|cha|lad|.*(chg|chrg|charg|laden|充电).*
