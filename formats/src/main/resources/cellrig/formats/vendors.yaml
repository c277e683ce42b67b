# How cyclers name their columns. Each pattern is a regular expression for a whole heading: in lower case, without its
# unit, and with nothing but its letters and digits. Where a role has several, the earlier is preferred.
# A vendor is considered only if one of its marks is among the headings, and the one that explains most of them wins.
# It is named to the user only if every one of its proofs is there too.

bdf:
  time: testtime
  voltage: voltage
  current: current
  step: [step(count|index), stepid]
  step_id: stepid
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
    proofs: [datapoint|数据序号|记录序号, cumulativetime|totaltime|总时间]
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
    proofs: [datapoint|dvdt, testtime, stepindex, chargecapacity]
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
    proofs: [rec, dpttime|m?amphr]
    time: testtime|test
    step_time: steptime
    date: dpttime
    voltage: voltage|m?volts
    current: current|m?amps
    state: state|md
    step: step
    temperature: [temp1?, auxtemp1?, evtemp]
    capacity: capacity|cap|m?amphr
    energy: energy|ener|m?watthr
  digatron:
    name: Digatron
    marks: progtime|programtime|progrzeit|progzeit|whaccu|ahaccu|ahakku|whakku
    proofs: [progr?(am)?(time|zeit)|programmdauer, (ah|wh)a(cc|kk)u]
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
    proofs: [loopcounter1|dataacquisitionflag, totaltime]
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
    proofs: [ewe|ecell, ns|qqo|mode]
    time: time
    voltage: [ecell, eweece, ewe]
    current: i
    step: ns
    temperature: temperature
    net_capacity: qqo
  basytec:
    name: Basytec
    marks: dataset|tset|ahset|command
    proofs: [dataset, command]
    time: time
    date: datetime
    voltage: u
    current: i
    state: command
    step: line
    temperature: t1
    net_capacity: ah
    net_energy: wh
  gamry:
    name: Gamry
    marks: vf|ierange
    proofs: [vf, im, ierange]
    time: t|time
    voltage: vf
    current: im

# For a table of no known vendor, and for whatever a vendor's entry lacks.
anyone:
  time:
    - (test|total|elapsed|run|cumulative)time|timeelapsed|总时间|测试时间
    - time|t|zeit
    - rel(ative)?time|elapsed|testzeit|temps|tiempo|时间|seconds|minutes|hours
  step_time: steptime
  date:
    - unix(time(stamp)?)?|epoch(time)?
    - date(and)?time(iso(string)?|utc|local)?|date|timestamp
    - (sys(tem)?|real|abs(olute)?|wall|clock|dpt|utc|local)time|datum|zeitstempel|绝对时间|系统时间
  voltage:
    - (measured|terminal|cell|battery|pack)?voltage(measured)?|volts?|u|v|spannung
    - ecell|eweece|(cell)?potential|m(illi)?volts?|[uv](cell|batt?|pack)|batt?volt(age)?|voltage(cell|battery)|tension|电压
    - ewe
  current:
    - (measured|cell|battery|pack)?current(measured)?|amps?|i|strom
    - m(illi)?amps?|amperes?|curr|i(cell|batt?|pack)|batt?curr(ent)?|current(cell|battery)|courant|电流
  state: [state|status|steptype|mode, step(state|name|mode|status)|workmode|工步类型|状态]
  step: [step(index|id|number|num|no|count)?|schritt|工步号]
  cycle: [cyc(le)?(index|id|number|num|no|count|c)?|zyklus|循环号?|循环序号, totalcycles?|cyclep]
  temperature:
    - (measured|cell|battery|surface)?temp(erature|eratur)?(measured)?
    - '(aux(iliary)?|measured|cell|batt?(ery)?|surf(ace)?|skin|case|can|pack|module|log|sensor|probe|thermocouple|ntc|tc|ch(annel)?|of|\d)*(temp(erature|eratur)?|温度)(aux(iliary)?|measured|cell|batt?(ery)?|surf(ace)?|skin|case|can|pack|module|log|sensor|probe|thermocouple|ntc|tc|ch(annel)?|of|\d)*'
    - (aux|mtv)?t(\d*|cell|surf(ace)?|batt?)|thermocouple\d*
  ambient:
    - (ambient|chamber)(temp(erature)?)?
    - '(aux)?(ambient|amb|chamber|environment(al)?|env|oven|room|air)temp(erature)?\d*'
    - 't(emp(erature)?)?(ambient|amb|chamber|environment(al)?|env|oven|room|air)|环境温度'
  net_capacity: net(capacity|charge)|ahaccu|qqo
  net_energy: netenergy|whaccu
  charge_capacity: [(charge|charging|chg)(capacity|cap)|capacitycharge|qcharge|充电容量, (cycle|step)chargingcapacity]
  discharge_capacity:
    - (discharge|discharging|dchg|dischg)(capacity|cap)|capacitydischarge|qdischarge|放电容量
    - (cycle|step)dischargingcapacity
  charge_energy: [(charge|charging|chg)energy|energycharge|充电能量, (cycle|step)chargingenergy]
  discharge_energy: [(discharge|discharging|dchg|dischg)energy|energydischarge|放电能量, (cycle|step)dischargingenergy]
  capacity: capacity|cap|m?amph(ou)?rs?|m?ah|容量
  energy: energy|m?watth(ou)?rs?|m?wh|能量

# The words of a state column, with nothing but their letters.
discharging: d|dc|ela|.*(dch|disch|entlad|放电).*
charging: c|cha|lad|.*(chg|chrg|charg|laden|充电).*
